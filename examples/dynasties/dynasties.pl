% Chinese dynasties in the Edinburgh dialect.
% As in 1980s textbooks, it has <- for :-, /= for \=, and
% a.b.[] for lists.

% 朝代(Name, First year, Last year)
朝代(唐, 618, 907).
朝代(宋, 960, 1279).
朝代(元, 1271, 1368).
朝代(明, 1368, 1644).
朝代(清, 1644, 1912).

% 早于: began earlier than
早于(_甲, _乙) <-
    朝代(_甲, _始, _),
    朝代(_乙, _后, _),
    _始 < _后.

% 并存: two dynasties that ruled at the same time
并存(_甲, _乙) <-
    朝代(_甲, _始, _终),
    朝代(_乙, _后, _),
    _甲 /= _乙,
    _始 < _后,
    _后 < _终.

% 列出: writes a list on one line
列出([]) <- nl.
列出(_首._尾) <-
    write(_首),
    tab(1),
    列出(_尾).

main <-
    findall(_名, 早于(_名, 明), _各朝),
    列出(_各朝).
