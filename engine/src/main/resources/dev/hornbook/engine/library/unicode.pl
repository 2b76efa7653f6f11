:- module(unicode, [unicode_nfc/2, unicode_nfd/2, unicode_nfkc/2, unicode_nfkd/2]).

%! unicode_nfc(+Text, -Normal) is det.
unicode_nfc(Text, Normal) :- '$normal_form'('NFC', Text, Normal).

%! unicode_nfd(+Text, -Normal) is det.
unicode_nfd(Text, Normal) :- '$normal_form'('NFD', Text, Normal).

%! unicode_nfkc(+Text, -Normal) is det.
unicode_nfkc(Text, Normal) :- '$normal_form'('NFKC', Text, Normal).

%! unicode_nfkd(+Text, -Normal) is det.
unicode_nfkd(Text, Normal) :- '$normal_form'('NFKD', Text, Normal).
