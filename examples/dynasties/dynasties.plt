:- begin_tests(dynasties).

test(overlap, all(_两朝 == [宋-元])) <-
    并存(_甲, _乙),
    _两朝 = _甲-_乙.

test(earliest, fail) <- 早于(_, 唐).

:- end_tests(dynasties).
