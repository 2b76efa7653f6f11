:- module(listing, []).

% Programs name this library in use_module/1. listing/1 and portray_clause/1 are built in.
