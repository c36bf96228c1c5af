/* A lake with an island beside a pond, as WKT and as tables. */
#include "io/region_files.h"
#include "support/allocation.h"

#include <stdio.h>

#define LAKE "(0 0, 9 0, 9 9, 0 9, 0 0), (3 3, 3 6, 6 6, 6 3, 3 3)"
#define POND "(20 0, 22 0, 22 2, 20 2, 20 0)"
#define BOTH "MULTIPOLYGON ((" LAKE "), (" POND "))"
#define SHORE_ROWS "0 0\n9 0\n9 9\n0 9\n"
#define ISLAND_ROWS "3 3\n6 3\n6 6\n3 6\n"
#define POND_ROWS "20 0\n22 0\n22 2\n20 2\n"

static void assert_all_hold_both(const char *const *texts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        assert_feature(texts[i], NULL, 3, 81 - 9 + 4);
    }
}

TEST(wkt) {
    static const char *const texts[] = {
        BOTH,
        "SRID=4326;" BOTH "\n",
        "POLYGON (" LAKE ")\nPOLYGON EMPTY\nPOLYGON (" POND ")\n",
        "POLYGON (" LAKE "); POLYGON (" POND ")",
        "MULTIPOLYGON (EMPTY, (" LAKE "), EMPTY, (" POND "))",
        "MULTILINESTRING (" POND ", " LAKE ")",
        "LINESTRING (3 3, 3 6, 6 6, 6 3, 3 3)\nLINESTRING (0 0, 9 0, 9 9, 0 9, 0 "
        "0)\nLINESTRING " POND,
        "GEOMETRYCOLLECTION (POINT (1 2), " BOTH ", LINESTRING (9 9, 12 12), MULTIPOINT ((1 2)))",
        "WKT,id\n\"POLYGON (" LAKE ")\",\"1\"\n,\"2\"\n\"POLYGON (" POND ")\",\"3\"\n",
        ",note,geometry\n0,a,\"POLYGON (" LAKE ")\"\n1,b,\n2,\"c\nd\",\"POLYGON (" POND ")\"\n",
        "x,y,g\n4,4,\"GEOMETRYCOLLECTION (POLYGON (" LAKE "))\"\n21,1,\"POLYGON (" POND ")\"\n",
        "at;g\nPOINT (4 4);POLYGON (" LAKE ")\nPOINT (21 1);POLYGON (" POND ")\n",
        ",0\n0,\"POLYGON (" LAKE ")\"\n1,\"POLYGON (" POND ")\"\n",
        "id,note,g\n0,\"a\nb\",\"POLYGON (" LAKE ")\"\n1,,\"POLYGON (" POND ")\"\n",
        "1\tSRID=4326;POLYGON(" LAKE ")\n2\t\\N\n3\tSRID=4326;POLYGON(" POND ")\n",
        " id | g\n----+---\n  1 | POLYGON(" LAKE ")\n  2 | \n  3 | POLYGON(" POND ")\n(3 rows)\n\n",
    };
    assert_all_hold_both(texts, COUNT_OF(texts));
}

TEST(tables) {
    static const char *const texts[] = {
        SHORE_ROWS "\n" ISLAND_ROWS "\n" POND_ROWS,
        POND_ROWS "\n\n" SHORE_ROWS "\n\n" ISLAND_ROWS,
        SHORE_ROWS "0 0\n" ISLAND_ROWS "3 3\n" POND_ROWS "20 0\n",
        SHORE_ROWS "0 0\n\n" ISLAND_ROWS "\n" POND_ROWS,
        SHORE_ROWS "0 0\n" ISLAND_ROWS "3 3\n\n" POND_ROWS "20 0\n",
        SHORE_ROWS "0 0\n\n3 3\n6 3\n# a remark\n6 6\n3 6\n3 3\n\n" POND_ROWS "20 0\n",
        "ring;x;y\na;0;0\n;9;0\n;9;9\n;0;9\nb;3;3\n;3;6\n;6;6\n;6;3\nc;20;0\n;22;0\n;22;2\n;20;2\n",
        (",x,y\n0,0,0\n0,9,0\n0,9,9\n0,0,9\n0,0,0\n0,3,3\n0,3,6\n0,6,6\n0,6,3\n0,3,3\n"
         "1,20,0\n1,22,0\n1,22,2\n1,20,2\n1,20,0\n"),
    };
    assert_all_hold_both(texts, COUNT_OF(texts));
}

/* One that touches itself is parted there, as simple features require. */
TEST(what_reads_as_a_curve_is_a_region) {
    assert_feature("2 0\n1 2\n-1 2\n\n-2 0\n-1 -2\n1 -2\n", NULL, 1, 12);
    assert_feature("0 0\n1 0\n1 1\n0 1\n0 0\n-1 0\n-1 -1\n0 -1\n", NULL, 2, 2);
    assert_feature("0 0\n1 0\n1 1\n0 0\n-1 0\n-2 0\n-3 1\n-3 -1\n-2 0\n-1 0\n", NULL, 2, 1.5);
    assert_feature("POLYGON ((0 0, 2 0, 3 0, 2 0, 2 2, 0 2, 0 0))", NULL, 1, 4);
}

TEST(empty_regions) {
    static const char *const texts[] = {"POLYGON EMPTY", "multipolygon z empty\n",
                                        "GEOMETRYCOLLECTION EMPTY", "x,y,ring\n"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        assert_feature(texts[i], NULL, 0, 0);
        assert_text_refused(texts[i], POLYFLOW_ERROR_FORMAT, "empty");
    }
    assert_region_refused("", NULL, POLYFLOW_ERROR_FORMAT, "empty");
    assert_region_refused("x,y\n", NULL, POLYFLOW_ERROR_FORMAT, "line 1");
}

TEST(features_give_their_union_or_the_one_asked_for) {
    const char *text = "name,WKT,depth\nnone,,1\nleft,\"POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))\",7\n"
                       "\"a, b\",\"POLYGON ((2 0, 5 0, 5 2, 2 2, 2 0))\",7\n"
                       "up\u2013right,\"POLYGON ((4 1, 8 1, 8 3, 4 3, 4 1))\",left\n";
    assert_feature(text, NULL, 1, 4 + 6 + 8 - 1);
    assert_feature(text, "0", 0, 0);
    assert_feature(text, "1", 1, 4);
    assert_feature(text, "a, b", 1, 6);
    assert_feature(text, "up\u2013right", 1, 8);
    assert_feature(text, "name=left", 1, 4);
    assert_feature(text, "left", 2, 4 + 8);
    assert_feature(text, "depth=7", 1, 4 + 6);
    assert_region_refused(text, "4", POLYFLOW_ERROR_RANGE, "of the 4 here");
    assert_region_refused(text, "name=7", POLYFLOW_ERROR_RANGE, "\"name=7\"");
    assert_region_refused(text, "", POLYFLOW_ERROR_RANGE, "feature");
    assert_feature("g\n\"\"\n\"POLYGON (" LAKE ")\"\n\"\"\n\"POLYGON (" POND ")\"\n", "3", 1, 4);
    assert_feature("n,g\n\"a \"\"b\"\"\",\"POLYGON (" POND ")\"\n", "a \"b\"", 1, 4);
    assert_feature(" n | g\n---+---\n a |\n b | POLYGON(" POND ")\n(2 rows)\n", "n=b", 1, 4);
    assert_region_refused(POND_ROWS, "1", POLYFLOW_ERROR_RANGE, "of the 1 here");
}

TEST(what_is_ambiguous_is_refused) {
    static const struct {
        const char *text, *words;
    } cases[] = {
        {"POLYGON (" LAKE ")\nLINESTRING " POND, "line 2: a closed line stands among polygons"},
        {"LINESTRING " POND "\nLINESTRING (0 0, 1 0, 1 1)", "line 2: the WKT is not closed"},
        {"POLYGON (" POND ", (0 0, 1 0, 1 1))", "not closed"},
        {"g,box\n\"POLYGON (" LAKE ")\",\"POLYGON (" POND ")\"\n", "line 2: a second geometry"},
        {"id,g\n1,\"POLYGON (" LAKE ")\"\n2,\"POLYGN (" POND ")\"\n", "line 3: other text"},
        {"MULTIPOLYGON ((" LAKE "), (" POND ")", "cut short"},
        {"GEOMETRYCOLLECTION (POINT (1 2", "cut short"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_region_refused(cases[i].text, NULL, POLYFLOW_ERROR_FORMAT, cases[i].words);
    }
    assert_text_refused(BOTH, POLYFLOW_ERROR_FORMAT, "polyflow_region_read()");
    assert_text_refused(SHORE_ROWS "\n" ISLAND_ROWS, POLYFLOW_ERROR_FORMAT,
                        "polyflow_region_read()");
}

TEST(repair_is_on_request) {
    const char *bow = "POLYGON ((0 0, 6 6, 6 -2, 0 2, 0 0))"; /* crosses at (1.2, 1.2) */
    polyflow_region *region = NULL;
    assert_status(polyflow_region_from_wkt(bow, &region), POLYFLOW_ERROR_CROSSING);
    assert_ok(polyflow_region_from_wkt_with(bow, POLYFLOW_REPAIR, &region));
    assert_near(polyflow_region_area(region), 2 * 1.2 / 2 + 8 * 4.8 / 2, 1e-13);
    polyflow_region_destroy(region);
    assert_ok(polyflow_region_read_with(put_text("bow", bow), POLYFLOW_REPAIR, NULL, &region));
    assert_int_equal(polyflow_region_ring_count(region), 2);
    polyflow_region_destroy(region);
}

TEST(bad_arguments) {
    polyflow_region *region = NULL;
    assert_fails(polyflow_region_from_wkt(POND_ROWS, &region), POLYFLOW_ERROR_FORMAT, "no WKT");
    assert_fails(polyflow_region_from_wkt("", &region), POLYFLOW_ERROR_FORMAT, "no WKT");
    assert_fails(polyflow_region_from_wkt_with(BOTH, 2, &region), POLYFLOW_ERROR_RANGE, "flags");
    assert_status(polyflow_region_from_wkt(NULL, &region), POLYFLOW_ERROR_NULL);
    assert_status(polyflow_region_from_wkt(BOTH, NULL), POLYFLOW_ERROR_NULL);
    assert_status(polyflow_region_read(NULL, &region), POLYFLOW_ERROR_NULL);
    assert_fails(polyflow_region_read("absent", &region), POLYFLOW_ERROR_FILE, "absent");
    assert_null(region);
}

TEST(collections_nest_64_deep) {
    for (int depth = 64; depth <= 65; depth++) {
        char text[2000];
        char *end = text;
        for (int i = 0; i < depth; i++) {
            end = stpcpy(end, "GEOMETRYCOLLECTION(");
        }
        end = stpcpy(end, BOTH);
        memset(end, ')', (size_t)depth);
        end[depth] = '\0';
        if (depth == 64) {
            assert_feature(text, NULL, 3, 76);
        } else {
            assert_region_refused(text, NULL, POLYFLOW_ERROR_LIMIT, "limit of 64");
        }
    }
}

TEST(any_allocation_may_fail) {
    put_text("in", SHORE_ROWS "\n" ISLAND_ROWS);
    polyflow_region *region = NULL;
    for (size_t failing = 1; region == NULL; failing++) {
        watch_allocations(failing);
        const polyflow_status status = polyflow_region_read("in", &region);
        assert_status(status, allocations_seen() < failing ? POLYFLOW_OK : POLYFLOW_ERROR_MEMORY);
    }
    watch_allocations(0);
    assert_near(polyflow_region_area(region), 81 - 9, 0);
    polyflow_region_destroy(region);
}

/* The figures are those of GEOS 3.11. */
TEST(greece) {
    polyflow_region *region = NULL;
    assert_ok(polyflow_region_read(SOURCE_DIR "/examples/data/greece_50m.wkt", &region));
    assert_int_equal(polyflow_region_ring_count(region), 40);
    assert_near(polyflow_region_area(region), 13.58503312, 1e-8);
    assert_near(polyflow_region_length(region), 78.43174634, 1e-8);
    polyflow_region_destroy(region);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(wkt),
        FILE_TEST(tables),
        FILE_TEST(what_reads_as_a_curve_is_a_region),
        FILE_TEST(empty_regions),
        FILE_TEST(features_give_their_union_or_the_one_asked_for),
        FILE_TEST(what_is_ambiguous_is_refused),
        FILE_TEST(repair_is_on_request),
        FILE_TEST(bad_arguments),
        FILE_TEST(collections_nest_64_deep),
        FILE_TEST(any_allocation_may_fail),
        FILE_TEST(greece),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
