/* GeoJSON, written here with ' in place of ". */
#include "io/region_files.h"

#define LAKE "[[[0,0],[9,0],[9,9],[0,9],[0,0]],[[3,3],[3,6],[6,6],[6,3],[3,3]]]"
#define POND "[[[20.0,0,5],[2.2e1,0,5],[22,2,null],[20,2,5],[20,0,5]]]"
#define POLYGON(rings) "{'type':'Polygon','coordinates':" rings "}"
#define FEATURE(members, geometry) "{'type':'Feature'," members "'geometry':" geometry "}"
#define COLLECTION(features) "{'type':'FeatureCollection','features':[\n" features "]}"

/* Valid until the next call. */
static const char *json(const char *text) {
    static char quoted[2000];
    if (!reads_geojson) {
        skip();
    }
    for (size_t i = 0; i <= strlen(text); i++) {
        quoted[i] = (char)(text[i] == '\'' ? '"' : text[i]);
    }
    return quoted;
}

TEST(forms) {
    static const char *const texts[] = {
        "{'coordinates':[" LAKE ",[]," POND "],'type':'MultiPolygon'}",
        "\xEF\xBB\xBF\r\n{'type':'GeometryCollection','geometries':[" POLYGON(LAKE) "," POLYGON(
            POND) "]}",
        POLYGON(LAKE) "\n" FEATURE("", POLYGON(POND)) "\n",
        "[" POLYGON(LAKE) ",\n" POLYGON(POND) "]",
        COLLECTION(FEATURE("", "null") "," FEATURE("", POLYGON(LAKE)) "," FEATURE(
            "", "{'type':'Point','coordinates':[1,2]}") "," FEATURE("", POLYGON(POND))),
        FEATURE("'properties':{'a':NaN,'b':123456789012345678901234,'c':'\u201C[\\'\u201D K\xFC'},",
                "{'type':'MultiPolygon','coordinates':[" LAKE "," POND "]}"),
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        assert_feature(json(texts[i]), NULL, 3, 81 - 9 + 4);
    }
    assert_feature(json(COLLECTION("")), NULL, 0, 0);
    const double pond[] = {20, 0, 22, 0, 22, 2, 20, 2};
    assert_reads_as(put_text("pond", json(POLYGON(POND))), pond, 4);
    assert_text_refused(json(POLYGON(LAKE)), POLYFLOW_ERROR_FORMAT, "the GeoJSON has a hole");
}

TEST(one_feature) {
    const char *text = json(COLLECTION(
        FEATURE("'id':'L','properties':{'name':'S\\u00e4','depth':7.5},",
                POLYGON(LAKE)) "," FEATURE("'id':12,'properties':null,", POLYGON(POND))));
    assert_feature(text, "0", 2, 72);
    assert_feature(text, "1", 1, 4);
    assert_feature(text, "S\u00e4", 2, 72);
    assert_feature(text, "depth=7.5", 2, 72);
    assert_feature(text, "id=12", 1, 4);
    assert_region_refused(text, "2", POLYFLOW_ERROR_RANGE, "of the 2 here");
}

TEST(faults_are_named) {
    static const struct {
        const char *text, *words;
    } cases[] = {
        {POLYGON("[[[0,0],[1,0],\n[1,1]]]"), "line 2: the GeoJSON is not closed"},
        {POLYGON("[[[0,0],\n[1,NaN],[1,1],[0,0]]]"), "line 2: \"NaN\" is not a number"},
        {POLYGON("[[[0,0],[1e999,0],[1,1],[0,0]]]"), "too large"},
        {POLYGON("[[[0,0],[1.2.3,0],[1,1],[0,0]]]"), "\"1.2.3\" is not a number"},
        {POLYGON("[[[0,0],['1','0'],[1,1],[0,0]]]"), "not [x, y]"},
        {POLYGON("[" POND "]"), "not [x, y]"},
        {POLYGON("[[0,0],[1,0],[1,1],[0,0]]"), "not [x, y]"},
        {POLYGON("[[[0,0],\n[1,0] [1,1],[0,0]]]"), "line 2: the JSON is malformed at \"[1,1]"},
        {"{'type':'Polygon','coordinates':[[[0,0],[1,", "cut short"},
        {"{'type':'Polygon','coordinates':[[[0,0],[1,0],[1,1],[0,0]]]", "cut short"},
        {"{'type':'Feature'}", "no \"geometry\""},
        {"{'type':'Point','coordinates':[1,2]}", "POINT is not read"},
        {"{'type':'Topology','objects':{'geometries':[]}}", "\"Topology\", which is not read"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_region_refused(json(cases[i].text), NULL, POLYFLOW_ERROR_FORMAT, cases[i].words);
    }
}

static void assert_past_limit(char filler, size_t count, const char *words) {
    const char *start = json("{'type':'Polygon','coordinates':");
    char *text = calloc(strlen(start) + count + 1, 1);
    memset(stpcpy(text, start), filler, count);
    assert_region_refused(text, NULL, POLYFLOW_ERROR_LIMIT, words);
    free(text);
}

TEST(limits) {
    assert_past_limit('[', 100000, "limit of 64");
    assert_past_limit(',', 30000000, "limit of 30000000");
}

TEST(a_title_in_braces_is_no_geojson) {
    assert_feature("{\"type\": \"Feature\"}\n0 0\n4 0\n0 3\n", NULL, 1, 6);
}

TEST(without_jansson_the_status_says_so) {
    if (reads_geojson) {
        skip();
    }
    assert_region_refused("{\"type\": \"Polygon\", \"coordinates\": []}", NULL,
                          POLYFLOW_ERROR_UNSUPPORTED, "libjansson-dev");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FILE_TEST(forms),
        FILE_TEST(one_feature),
        FILE_TEST(faults_are_named),
        FILE_TEST(limits),
        FILE_TEST(a_title_in_braces_is_no_geojson),
        FILE_TEST(without_jansson_the_status_says_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
