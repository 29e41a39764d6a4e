-- A cell in hex gives cells in hex. The values are those of the h3 package.
SELECT h3_toparent(c, 0), sort_array(h3_kring(c, 1))[0], sort_array(h3_hexring(c, 1))[5], h3_tochildren(c, 6)[0], h3_resolution(c),
    h3_distance(c, '85283447fffffff'), h3_ischildof(c, '8029fffffffffff'), h3_centeraswkt(c) = h3_centeraswkt(599686042433355775),
    h3_compact(h3_tochildren(c, 7)), h3_uncompact(array(c, NULL), 5), h3_ispentagon(c), h3_ispentagon(576636674163867647)
FROM VALUES ('85283473FFFFFFF') AS t(c);
--> 8029fffffffffff | 8528340bfffffff | 8528347bfffffff | 862834707ffffff | 5 | 1 | true | true | [85283473fffffff] | [85283473fffffff] | false | true

SELECT h3_isvalid(c), TRY_h3_resolution(c) FROM VALUES ('85283473fffffff'), ('85283473ffffff'), ('hex') AS t(c);
--> true | 5
--> false | NULL
--> false | NULL
