:- module(mimetype, [file_mime_type/2, file_content_type/2, file_content_type/3]).

%! file_mime_type(+File, -Type) is det.
file_mime_type(File, Type) :-
    file_name_extension(_, Written, File),
    downcase_atom(Written, Extension),
    file_base_name(File, Name),
    (   ( hook(mime_extension(Extension, Found)) ; known(Extension, Found) ) -> Type = Found
    ;   downcase_atom(Name, makefile) -> Type = text/plain
    ;   Type = application/unknown
    ).

%! file_content_type(+File, -Header) is det.
file_content_type(File, Header) :- file_content_type(File, _, Header).

%! file_content_type(+File, ?Type, -Header) is det.
file_content_type(File, Type, Header) :-
    ( ground(Type) -> true ; file_mime_type(File, Type) ),
    Type = Major/Minor,
    (   ( Major == text ; hook(text_mimetype(Type)) )
    ->  ( hook(charset(File, Type, Given)) -> Set = Given ; Set = 'UTF-8' ),
        atomic_list_concat([Major, /, Minor, '; charset=', Set], Header)
    ;   atomic_list_concat([Major, /, Minor], Header)
    ).

hook(Goal) :- current_predicate(_, mime:Goal), mime:Goal.

known(c, text/'x-c').
known(css, text/css).
known(doc, application/msword).
known(exe, application/'x-executable').
known(gif, image/gif).
known(gz, application/'x-gzip').
known(h, text/'x-c').
known(htm, text/html).
known(html, text/html).
known(ico, image/'x-ico').
known(java, text/'x-java').
known(jpeg, image/jpeg).
known(jpg, image/jpeg).
known(js, text/javascript).
known(json, application/json).
known(md, text/markdown).
known(mp3, audio/mpeg).
known(nq, application/'n-quads').
known(nt, application/'n-triples').
known(owl, application/'rdf+xml').
known(pdf, application/pdf).
known(pl, text/plain).
known(png, image/png).
known(py, text/'x-python').
known(rdf, application/'rdf+xml').
known(svg, image/'svg+xml').
known(tgz, application/'x-gtar').
known(tif, image/tiff).
known(tiff, image/tiff).
known(ttl, application/turtle).
known(txt, text/plain).
known(wasm, application/wasm).
known(xhtml, application/'xhtml+xml').
known(xml, text/xml).
known(xsl, text/xml).
known(yaml, application/yaml).
known(zip, application/zip).
