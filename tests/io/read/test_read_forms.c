/* One triangle as people save it, and the files that must be refused. */
#include "support/check.h"
#include "support/files.h"

#include <stdio.h>
#include <string.h>

#define ROWS "-1.5 0.25\n4 0.5\n2 30\n"
#define CSV_ROWS "-1.5,0.25\n4,0.5\n2,30\n"
#define SWAPPED_ROWS "0.25 -1.5\n0.5 4\n30 2\n"
#define RING "(-1.5 0.25, 4 0.5, 2 30, -1.5 0.25)"
#define SQUARE "0 0\n1 0\n1 1\n0 1\n"
#define FAR_SQUARE "5 0\n6 0\n6 1\n5 1\n"

static const double triangle[] = {-1.5, 0.25, 4, 0.5, 2, 30};

typedef struct {
    const char *text, *words;
} refusal;

static void assert_all_read(const char *const *texts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        char name[32]; /* so that a message tells which */
        snprintf(name, sizeof name, "form%zu", i);
        assert_reads_as(put_text(name, texts[i]), triangle, 3);
    }
}

static void assert_all_refused(const refusal *cases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        assert_text_refused(cases[i].text, POLYFLOW_ERROR_FORMAT, cases[i].words);
    }
}

TEST(delimiters_and_numbers) {
    static const char *const texts[] = {
        ROWS,
        CSV_ROWS,
        "  -1.5 \t 0.25  \n\t4\t\t0.5\n2 30",
        "-1.5, 0.25\n4 ,0.5\n2 , 30,\n",
        "-1,5;0,25\n4;0,5\n2;30\n",
        "-1,500;0,250\n4,000;0,500\n2,000;30,000\n",
        "-1,5\t0,25\n4\t0,5\n2\t30\n",
        "-1.5|0.25\n4|0.5\n2|30\n",
        "\"-1,5\",\"0,25\"\n\"4\",\"0,5\"\n'2','30'\n",
        "-0.15D+01 25d-2\n+4. .5\n2e0 3E1\n",
        ",,\n,-1.5,0.25\n,4,0.5\n,2,30\n,,\n",
        "\u22121.5\u00A00.25\n4 0.5\n2 30\n",
        "-1.5 0.25\n4 0.5\n2 30\n2 30\n-1.5 0.25\n",
    };
    assert_all_read(texts, COUNT_OF(texts));
}

TEST(titles_comments_and_line_ends) {
    static const char *const texts[] = {
        "NACA 0012\n" ROWS,
        "NACA 63 412 AIRFOIL\n" ROWS,
        "20-32C AIRFOIL\n" ROWS,
        "12% JOUKOWSKI AIRFOIL 12\" chord\n" ROWS,
        "Polygon (3 points)\n" ROWS,
        "plot of y against x\n" ROWS,
        "K\xFCste\n" ROWS,
        "3\n" ROWS,
        "```csv\n" CSV_ROWS "\"\",\"\"\n```\n",
        "sep=,\n" CSV_ROWS,
        "# a\n% b\n// c\n! d\n\n-1.5 0.25 # first\n\n#9 9\n4 0.5\n  \n2 30\n\n",
        "\xEF\xBB\xBF-1.5 0.25\r\n4 0.5\r\n2 30\r\n\x1A",
        "-1.5 0.25\r4 0.5\r2 30\r",
        "-1.5 0.25\r\r\n4 0.5\r\r\n2 30\r\r\n",
    };
    assert_all_read(texts, COUNT_OF(texts));
}

TEST(headers) {
    static const char *const texts[] = {
        "x,y\n" CSV_ROWS,
        "X Y\n" CSV_ROWS,
        "a,b\n" CSV_ROWS,
        "Survey, 2024\n\n\"X\",\"Y\"\nmm,mm\n" CSV_ROWS,
        "LAT LON\n" SWAPPED_ROWS,
        "# lat lon\n" SWAPPED_ROWS,
        "y (m) x (m)\n" SWAPPED_ROWS,
        "pos_y pos_x\n" SWAPPED_ROWS,
        "lat,lon\ndeg,deg\n0.25,-1.5\n0.5,4\n30,2\n",
        ",x,y\n0,-1.5,0.25\n1,4,0.5\n2,2,30\n",
        "#,x,y\n0,-1.5,0.25\n1,4,0.5\n2,2,30\n",
        "\"x\" \"y\"\n\"1\" -1.5 0.25\n\"2\" 4 0.5\n\"3\" 2 30\n",
        "# x y z\n-1.5 0.25 0\n4 0.5 0\n2 30 0\n",
        "site name\tLatitude [deg]\tLongitude [deg]\nA b\t0.25\t-1.5\n\t0.5\t4\nC\t30\t2\n",
        "note;x;y;z\n\"a;\"\"b\"\"\";-1,5;0,25;1\nno #3;4;0,5\n's;2;30;\n",
        "note,x,y\n\"two\n\nlines\",-1.5,0.25\n\"\n\",4,0.5\nc,2,30\n",
        ",0,1\n0,-1.5,0.25\n1,4,0.5\n2,2,30\n",
        ",pos_y,pos_x\n0,0.25,-1.5\n1,0.5,4\n2,30,2\n",
        ",y,x\n,mm,mm\n0,0.25,-1.5\n1,0.5,4\n2,30,2\n",
        "\"V1\" \"V2\"\n\"1\" -1.5 0.25\n\"2\" 4 0.5\n\"3\" 2 30\n",
        "index,axis-0,axis-1\n0,0.25,-1.5\n1,0.5,4\n2,30,2\n",
        "point #,x,y\n1,-1.5,0.25\n2,4,0.5\n3,2,30\n",
        "x,y,edge\n-1.5,0.25,\"LINESTRING (-1.5 0.25, 4 0.5)\"\n4,0.5,\n2,30,\n",
        "x,y,of\n-1.5,0.25,\"POLYGON (" RING ")\"\n4,0.5,\"POLYGON (" RING
        ")\"\n2,30,\"POLYGON (" RING ")\"\n",
        "x,y,geometry\n-1.5,0.25,POINT (1 2)\n4,0.5,POINT (1 2)\n2,30,POINT (1 2)\n",
    };
    assert_all_read(texts, COUNT_OF(texts));
}

TEST(text_round_the_rows) {
    static const char *const texts[] = {
        ROWS "END\n",
        ROWS "Thickness: 9.5\n1998\n12.5% camber\n",
        ROWS "\n26/10/2001\n",
        ROWS "\nThickness 12.5% at 30% of the chord\nfrom a drawing of 1931\n-----\n",
        "x,y\n" CSV_ROWS "Source: a survey,\n",
        "id,x,y\na,-1.5,0.25\nb,4,0.5\nc,2,30\n\nexported on Monday\n",
        "foil\n-2 5 -1 31\n" ROWS,
        "(512, 512)\n" ROWS,
        "3,1,\"lake\"\n" CSV_ROWS,
        "origin -1.5 0.25\n" ROWS,
        "[[-1.5  0.25]\n [ 4.   0.5 ]\n [ 2.  30.  ]]\n",
        "array([[-1.5, 0.25],\n  [4., 0.5],\n  [2., 30.]], dtype=float32)\n",
        "ring = [\n  (-1.5, 0.25),\n  (4, 0.5),\n  (2, 30)\n]\n",
    };
    assert_all_read(texts, COUNT_OF(texts));
}

TEST(labels_may_hold_the_mark_of_a_comment) {
    static const char *const texts[] = {
        "id,x,y\n\"#1\",-1.5,0.25\n\"! b\",4,0.5\n\"%\",2,30\n",
        "\"a\" \"b\"\n\"1\" -1.5 0.25\n#2 9 9\n\"3\" 4 0.5\n\"4\" 2 30\n",
        "id,x,y\n#1,-1.5,0.25\n#2,4,0.5\n#3,2,30\n",
        "id,x,y\nPeg #A,-1.5,0.25\nPeg # B,4,0.5 # bent\nc,2,30\n",
        "\"x\" \"y\"\n\"#1\" -1.5 0.25\n\"#2\" 4 0.5\n\"3\" 2 30\n",
        "id,x,y\n#0,9,9\n1,-1.5,0.25\n#2,9,9\n3,4,0.5\n4,2,30\n",
        "id,x,y\na,-1.5,0.25\n# b,9,9\nc,4,0.5\nd,2,30\n",
        "id,WKT\n\"#1\",\"POLYGON (" RING ")\"\n",
        "id,WKT\nlot #A,\"POLYGON (" RING ")\"\n",
    };
    assert_all_read(texts, COUNT_OF(texts));
}

TEST(no_row_vanishes) {
    static const refusal cases[] = {
        {"l0,20\n38,20\n38,26\n30,26\n", "line 1: \"l0,20\" may be a point"},
        {"?,20\n38,20\n38,26\n30,26\n", "line 1: \"?\" is not a number"},
        {"30 20 start\n38 20\n38 26\n30 26\n", "line 1: \"30 20 start\" may be a point"},
        {"(30,20)\n38,20\n38,26\n30,26\n", "line 1"},
        {"[3O 20]\n[38 20]\n[38 26]\n[30 26]\n", "line 1"},
        {"30 20 38 20\n38 26\n30 26\n29 23\n", "line 1: \"30 20 38 20\" has 4 columns above"},
        {"30 20 0\n38 20\n38 26\n30 26\n", "has 3 columns, but line 2 has 2"},
        {ROWS "P4 0 20\n", "line 4: \"P4 0 20\" may be a point"},
        {ROWS "abc 20\n", "line 4: \"abc\" is not a number"},
        {ROWS "-", "line 4"},
        {ROWS "0/20\n", "line 4: \"0/20\" may be a point"},
        {"id x y\npeg 30,20\nb 38 20\nc 38 26\nd 30 26\n", "line 2: \"peg 30,20\" may be a point"},
        {ROWS "? ?\n", "line 4"},
        {CSV_ROWS "-,-\n", "line 4"},
        {"x,y,id\n0,0,a\n1,0,b\n1,1,c\n,,d\n", "line 5: a coordinate is missing"},
        {"g,x,y\n,1,2\n\"POLYGON (" RING ")\",5,6\n,9,1\n", "line 3: this row has a WKT ring"},
        {ROWS "lower side\n0 20\n", "line 4: \"lower side\" is no point, yet line 5"},
        {ROWS "POLYGON (" RING ")\n", "line 4"},
        {"[[0 0]\n [1 0]\n ...\n [1 1]\n [0 1]]\n", "line 3"},
        {"id,x,y\na,0,0\nb,1,0\nc,1,1\nd,,\n", "line 5"},
        {"id,x,y\n!a,0,0\nb,1,0\nc,1,1\nd,0,1\n", "line 2: \"!a,0,0\" may be a row or a comment"},
        {"id,x,y\nPeg #A,O,0\nb,1,0\nc,1,1\nd,0,1\n", "line 2: \"O\" is not a number"},
        {"id,WKT\na,\"POLYGON (" RING ")\"\n#2,\"POLYGON (" RING ")\"\n",
         "line 3: a second geometry"},
    };
    assert_all_refused(cases, COUNT_OF(cases));
}

TEST(wide_encodings) {
    const char text[] = "K\xFCste\r\n" ROWS;
    for (unsigned form = 0; form < 8; form++) {
        const size_t width = form & 1U ? 4 : 2;
        const size_t marks = form & 2U ? 1 : 0;
        unsigned char bytes[4 * sizeof text];
        const size_t size = width * (marks + strlen(text));
        for (size_t i = 0; i < size; i++) {
            const uint32_t unit =
                i / width < marks ? 0xFEFF : (unsigned char)text[i / width - marks];
            bytes[i] = (unsigned char)(unit >> 8 * (form & 4U ? width - 1 - i % width : i % width));
        }
        assert_reads_as(put_bytes("wide", bytes, size), triangle, 3);
        polyflow_curve *curve = NULL;
        assert_fails(polyflow_curve_read(put_bytes("wide", bytes, size - 1), &curve),
                     POLYFLOW_ERROR_FORMAT, "cut short");
    }
}

TEST(faulty_tables) {
    static const refusal cases[] = {
        {"", "empty"},
        {"# nothing\n\n", "only comments"},
        {"x,y\n", "line 1: neither"},
        {"{\"type\": \"Polygon\"}", "JSON"},
        {"1 2 3\n4 5 6\n", "line 1: \"1 2 3\" has 3 columns"},
        {",3,1\n0,1.5,2.5\n", "line 2: \"0\" stands in a column without a name"},
        {"a,b,c\n1,2,3\n4,5,6\n", "line 1: the header \"a,b,c\" does not say which"},
        {"name,u,v\np,2,3\nq,5,6\n", "line 1: the header \"name,u,v\" does not say which"},
        {"index,axis-0,axis-1,axis-2\n0,1,2,3\n", "line 1: the header names more than one"},
        {"0,1\n1.5,2.5\n4.0,0.5\n2.0,3.0\n", "pandas"},
        {"1,5,2,5\n", "decimal commas need semicolons"},
        {"x,y\n1,5,2,5\n", "line 2: \"1,5,2,5\" has 4 columns, but line 1 has 2"},
        {"x,y,lon,lat\n1,2,3,4\n", "line 1: the header names more than one"},
        {"1.5\n2.5\n", "line 1: \"1.5\" is one number"},
        {"1\n2\n3\n", "line 2: one number"},
        {"4\n" ROWS, "line 1: the lone number 4"},
        {"1 2.O\n" ROWS, "line 1: \"2.O\" is not a number"},
        {"NaN NaN\n" ROWS, "line 1: \"NaN\""},
        {"abc,2.5\n" CSV_ROWS, "line 1: \"abc\""},
        {"7,\n" CSV_ROWS, "line 1"},
        {"x,y\nabc,def\nnan,1\n" CSV_ROWS, "line 3: \"nan\""},
        {CSV_ROWS "#N/A,3\n", "line 4: \"#N/A\""},
        {CSV_ROWS ",3\n", "line 4: a coordinate is missing"},
        {ROWS "\r\n5\n", "line 5: \"5\" has 1 column,"},
        {ROWS "5 6 7\n", "line 4: \"5 6 7\" has 3 columns"},
        {ROWS "0x10 1\n", "line 4: \"0x10\""},
        {ROWS "1e999 1\n", "line 4: 1e999 is too large"},
        {"id x y\n1 2 3\n4 5\n", "line 3"},
        {"1,234 2,345\n3,000 999\n5 6\n", "line 1: every comma"},
        {"1.234;0\n999,5;0\n5;6\n", "a point on line 1 and a comma on line 2"},
        {"x,y,note\n1,2,\"open\n3,4,b\n", "line 2: a quote opens"},
        {"x,y,note\n1,2,\"a\n3,4,\"b\n", "line 2: a quote opens"},
        {"id,x,y\n1,0,0\n2,1,0\n3,1,1\nTotal,2,1\n", "line 5: \"Total\" marks a row"},
        {"id,x,y,z\n1,,,0\n2,1,0,0\n", "line 2: a coordinate is missing"},
        {"PK\x03\x04", "binary"},
    };
    assert_all_refused(cases, COUNT_OF(cases));
}

TEST(several_rings) {
    static const refusal cases[] = {
        {SQUARE "0 0\n" FAR_SQUARE "5 0\n", "line 6: a second ring"},
        {SQUARE "1e-16 0\n" FAR_SQUARE "5 1e-16\n", "line 6: a second ring"},
        {SQUARE "0 0\n" FAR_SQUARE, "line 6: a second ring"},
        {SQUARE "0 0\n\n\n" SQUARE "0 0\n", "line 8: a second ring"},
        {SQUARE "0 0\n.2 .2\n.2 .8\n.8 .8\n.2 .2\n", "line 6: a second ring or a hole"},
        {SQUARE "\n" FAR_SQUARE, "line 6: a second ring"},
        {SQUARE "# next\n" FAR_SQUARE, "line 6: a second ring"},
        {SQUARE "nan nan\n" FAR_SQUARE, "line 5"},
        {"0 0\n9 0\n9 9\n0 9\n\n\n5 5\n14 5\n14 14\n5 14\n", "line 7: a second block"},
        {"0.5 5\n" SQUARE "0 0\n0.5 5\n" FAR_SQUARE "5 0\n", "line 8: a second ring starts here"},
        {SQUARE "999. 999.\n" FAR_SQUARE, "line 6: a second ring starts here"},
        {"k x y\na 0 0\na 1 0\na 1 1\na 0 1\nb 1 0\nb 2 0\nb 2 1\nb 1 1\n",
         "line 6: a label changes"},
        {"x,y,ring_id\n0,0,1\n9,0,\n9,9,\n8,9,2\n0,9,\n0,1,\n", "line 5: a label changes"},
    };
    assert_all_refused(cases, COUNT_OF(cases));
}

TEST(one_ring_may_revisit_its_start_or_have_gaps) {
    const double bow[] = {0, 0, 1, 0, 1, 1, 0, 1, 0, 0, -1, 0, -1, -1, 0, -1};
    assert_reads_as(put_text("bow", SQUARE "0 0\n-1 0\n-1 -1\n0 -1\n"), bow, 8);
    const double corridor[] = {0, 0, 1, 0, 1, 1, 0, 0, -1, 0, -2, 0, -3, 1, -3, -1, -2, 0, -1, 0};
    const char *traced = "0 0\n1 0\n1 1\n0 0\n-1 0\n-2 0\n-3 1\n-3 -1\n-2 0\n-1 0\n";
    assert_reads_as(put_text("corridor", traced), corridor, 10);
    const double hexagon[] = {2, 0, 1, 2, -1, 2, -2, 0, -1, -2, 1, -2};
    assert_reads_as(put_text("halves", "2 0\n1 2\n-1 2\n\n-2 0\n-1 -2\n1 -2\n"), hexagon, 6);
    const char *sides = "side x y\nup 2 0\nup 1 2\nup -1 2\ndown -2 0\ndown -1 -2\ndown 1 -2\n";
    assert_reads_as(put_text("sides", sides), hexagon, 6);
}

TEST(lednicer_airfoil) {
#define SURFACES "0 0\n.2 .1\n.4 .1\n.6 .1\n.8 .05\n1 0\n\n0 0\n.25 -.1\n.5 -.1\n.75 -.05\n1 0\n"
    const double ring[] = {1,  0, .8, .05, .6,  .1, .4,  .1,  .2,
                           .1, 0, 0,  .25, -.1, .5, -.1, .75, -.05};
    assert_reads_as(put_text("foil.dat", "CLARK Y\n  6.  5.\n\n" SURFACES), ring, 9);
    assert_reads_as(put_text("foil.dat", "CLARK Y\n" SURFACES), ring, 9);
    assert_reads_as(put_text("foil.dat", "x y\n" SURFACES), ring, 9);
    assert_text_refused("CLARK Y\n6. 6.\n\n" SURFACES, POLYFLOW_ERROR_FORMAT,
                        "line 2: 6 and 6 lie apart");
    assert_reads_as(put_text("foil.dat", "11 2\n" SURFACES), ring, 9);
    assert_text_refused("7 4\n" SURFACES, POLYFLOW_ERROR_FORMAT, "look like counts");
    const double rectangle[] = {2, 2, 3, 2, 3, 3, 2.5, 3, 2, 3}; /* 2 + 2 rows follow by chance */
    assert_reads_as(put_text("box", "2 2\n3 2\n3 3\n2.5 3\n2 3\n"), rectangle, 5);
}

TEST(wkt) {
    static const char *const texts[] = {
        "POLYGON (" RING ")",
        "# remark\npolygon(\n" RING "\n)\n\n# end\n",
        "SRID=4326;MULTIPOLYGON((" RING "));\n",
        "LINESTRING " RING,
        "GEOMETRYCOLLECTION (POLYGON (" RING "))",
        "LinearRing" RING,
        "MULTILINESTRING (" RING ")",
        "POLYGON Z ((-1.5 0.25 7, 4 0.5 7, 2 30 7, -1.5 0.25 7))",
        "LINESTRINGZM(-1.5 0.25 7 1, 4 0.5 7 2, 2 30 7 3, -1.5 0.25 7 4)",
        "POLYGON((-1.5 0.25 7,4 0.5 7,2 30 7,-1.5 0.25 7))",
        "id,WKT,name\n1,\"POLYGON (" RING ")\",Iceland\n",
        "POLYGON M ((-1.5 0.25 NaN, 4 0.5 nan, 2 30 1, -1.5 0.25 NaN))",
        "lon,lat,WKT,note\n1,2,\"LINESTRING " RING "\",\"a \"\"b\"\"\n\n1,2\"\n",
        "wkt_geom\tname\nPolygon (" RING ")\tIceland\n",
    };
    assert_all_read(texts, COUNT_OF(texts));
}

TEST(faulty_wkt) {
    static const refusal cases[] = {
        {"POLYGON (" RING ",\n" RING ")", "line 2: the WKT has a hole"},
        {"MULTIPOLYGON ((" RING "), (" RING "))", "several rings"},
        {"MULTILINESTRING (" RING ", " RING ")", "several rings"},
        {"POLYGON (" RING ")\n\nPOLYGON (" RING ")", "line 3: a second geometry"},
        {"POLYGON (" RING "); POLYGON (" RING ")", "line 1: a second geometry"},
        {"POLYGON (" RING "))", "other text"},
        {"LINESTRING (0 0, 1 0,\n1 1)", "line 2: the WKT is not closed"},
        {"POLYGON ((0 0, 1 0, 1 1\n", "cut short"},
        {"POLYGON (" RING, "cut short"},
        {"POLYGON " RING, "where it needs \"(\""},
        {"POLYGON ((0 0, 1 0 1 1, 0 0))", "point 2 of the WKT has 4 coordinates"},
        {"POLYGON ((0 0,\n1 x, 1 1, 0 0))", "line 2: \"x\" is not a number"},
        {"POLYGON ((0 0, 1 NaN, 1 1, 0 0))", "\"NaN\" is not a number"},
        {"POLYGON EMPTY", "empty"},
        {"POINT (1 2)", "a WKT POINT is not read"},
        {"CURVEPOLYGON (" RING ")", "CURVEPOLYGON is not read"},
    };
    assert_all_refused(cases, COUNT_OF(cases));
}

TEST(a_crossing_names_its_lines) {
    const char *text = "title\n0 0\n0 0\n# remark\n4 0\n0 2\n\n5 3\n";
    assert_text_refused(text, POLYFLOW_ERROR_CROSSING, "(4, 0) on line 5");
    assert_text_refused(text, POLYFLOW_ERROR_CROSSING, "(5, 3) on line 8");
    polyflow_curve *curve = NULL;
    assert_ok(polyflow_curve_read_with("in.txt", POLYFLOW_ALLOW_CROSSING, &curve));
    assert_int_equal(polyflow_curve_size(curve), 4);
    polyflow_curve_destroy(curve);
    assert_text_refused("0 0\n1 1\n", POLYFLOW_ERROR_DEGENERATE, "at least 3");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(delimiters_and_numbers),
        FILE_TEST(titles_comments_and_line_ends),
        FILE_TEST(headers),
        FILE_TEST(text_round_the_rows),
        FILE_TEST(labels_may_hold_the_mark_of_a_comment),
        FILE_TEST(no_row_vanishes),
        FILE_TEST(wide_encodings),
        FILE_TEST(faulty_tables),
        FILE_TEST(several_rings),
        FILE_TEST(one_ring_may_revisit_its_start_or_have_gaps),
        FILE_TEST(lednicer_airfoil),
        FILE_TEST(wkt),
        FILE_TEST(faulty_wkt),
        FILE_TEST(a_crossing_names_its_lines),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
