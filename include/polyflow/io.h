/** @file
 * Curves and regions in files. Nothing here depends on the process's locale.
 *
 * A writer fills a new file beside its target and then renames it, so a failure leaves an existing
 * file whole. The folder must therefore be writable. A symbolic link is followed, permissions are
 * kept, and a pipe or a device such as /dev/stdout is written directly.
 */
#ifndef POLYFLOW_IO_H
#define POLYFLOW_IO_H

#include <polyflow/region.h>

/** The largest file that is read: about 40 million vertices at full precision. */
#define POLYFLOW_MAX_FILE_BYTES 2000000000

/** The longest line of a table. WKT may fill the whole file with one line. */
#define POLYFLOW_MAX_LINE_BYTES 1000000

/** What a writer produces. */
typedef enum polyflow_format {
    /** By the path's ending, in any case: .csv, .svg or .vtp; for a region also .wkt, .geojson
     * or .json; and text for any other. */
    POLYFLOW_FORMAT_AUTO = 0,
    POLYFLOW_FORMAT_TEXT = 1, /**< "x y" on each line. It reads back to the bit. */
    POLYFLOW_FORMAT_CSV = 2,  /**< "x,y" on each line, under a header. It reads back to the bit. */
    POLYFLOW_FORMAT_SVG = 3,  /**< A picture, with y up. */
    POLYFLOW_FORMAT_VTP = 4,  /**< VTK XML polydata, with the curvature and the normals. */
    POLYFLOW_FORMAT_WKT = 5,  /**< For a region: a MULTIPOLYGON. It reads back to the bit. */
    POLYFLOW_FORMAT_GEOJSON = 6 /**< For a region: one feature. It reads back to the bit. */
} polyflow_format;

/** Snapshots of a run on disk: an animated SVG, or a collection for ParaView. */
typedef struct polyflow_series polyflow_series;

/** Reads one ring from a file or a pipe: two columns of text as people and spreadsheets save them,
 * or a polygon or closed line in WKT or GeoJSON. More columns need a header that names x and y, or
 * lon and lat. Titles and notes round the rows are skipped. What is ambiguous is refused, with the
 * line and the cause. Several rings need polyflow_region_read().
 * @return ::POLYFLOW_ERROR_FILE, ::POLYFLOW_ERROR_FORMAT, and the statuses of
 * polyflow_curve_create(). */
POLYFLOW_API polyflow_status polyflow_curve_read(const char *path, polyflow_curve **out);

/** polyflow_curve_read() with a sum of ::polyflow_curve_flags. */
POLYFLOW_API polyflow_status polyflow_curve_read_with(const char *path, unsigned flags,
                                                      polyflow_curve **out);

/** Reads any parts and holes: WKT, alone or as a column of a CSV file; GeoJSON; or a table as for
 * polyflow_curve_read(), with blank lines or a column `ring` to part the rings. Several features
 * give their union.
 * @return ::POLYFLOW_ERROR_FILE, ::POLYFLOW_ERROR_FORMAT, ::POLYFLOW_ERROR_LIMIT, the statuses of
 * polyflow_region_create(), and ::POLYFLOW_ERROR_UNSUPPORTED for GeoJSON in a library that was
 * built without Jansson. */
POLYFLOW_API polyflow_status polyflow_region_read(const char *path, polyflow_region **out);

/** polyflow_region_read() with a sum of ::polyflow_region_flags. Unless `feature` is null, only
 * the features that it asks for are read: "3" by index, counted from 0; "name=Crete" by a property
 * or a column; "Crete" by the value of any.
 * @return ::POLYFLOW_ERROR_RANGE if there is no such feature. */
POLYFLOW_API polyflow_status polyflow_region_read_with(const char *path, unsigned flags,
                                                       const char *feature, polyflow_region **out);

/** Makes a region from WKT in memory, such as a POLYGON or a MULTIPOLYGON. It may be EMPTY.
 * @return ::POLYFLOW_ERROR_FORMAT, and the statuses of polyflow_region_create(). */
POLYFLOW_API polyflow_status polyflow_region_from_wkt(const char *text, polyflow_region **out);

/** polyflow_region_from_wkt() with a sum of ::polyflow_region_flags. */
POLYFLOW_API polyflow_status polyflow_region_from_wkt_with(const char *text, unsigned flags,
                                                           polyflow_region **out);

/** Writes a curve in the format that the path's ending names. As with any write, a pipe that has
 * lost its reader raises SIGPIPE; ignore that signal to get a status instead.
 * @return ::POLYFLOW_ERROR_FILE; ::POLYFLOW_ERROR_UNSUPPORTED for .vtk and .pvd, which name other
 * formats than ::POLYFLOW_FORMAT_VTP. */
POLYFLOW_API polyflow_status polyflow_curve_write(const polyflow_curve *curve, const char *path);

/** polyflow_curve_write() with a choice of format, and a `title` in UTF-8 that may be null. In
 * every format the title stays one line of plain text, cut off after 1,000 bytes. */
POLYFLOW_API polyflow_status polyflow_curve_write_with(const polyflow_curve *curve,
                                                       const char *path, polyflow_format format,
                                                       const char *title);

/** Writes a region as polyflow_curve_write() does a curve. Text and CSV get a third column, with
 * the ring's id. What is read back has the same rings in the same order, with new ids. */
POLYFLOW_API polyflow_status polyflow_region_write(const polyflow_region *region, const char *path);

/** polyflow_region_write() with a format and a title, as for polyflow_curve_write_with(). */
POLYFLOW_API polyflow_status polyflow_region_write_with(const polyflow_region *region,
                                                        const char *path, polyflow_format format,
                                                        const char *title);

/** A series in `path`, which must end in .svg or .pvd. An SVG is one looping animation, with a
 * frame for each snapshot, all at one scale and at an even pace. run.pvd is ParaView's index of
 * run_000000.vtp, run_000001.vtp and so on, beside it. No file is touched before the first
 * snapshot. */
POLYFLOW_API polyflow_status polyflow_series_create(const char *path, polyflow_series **out);

/** Adds a snapshot, and writes the whole animation or index anew, so that the series can be opened
 * at any moment. `time` must be later than that of the snapshot before.
 * @return ::POLYFLOW_ERROR_FILE. */
POLYFLOW_API polyflow_status polyflow_series_add(polyflow_series *series,
                                                 const polyflow_curve *curve, double time);

/** polyflow_series_add() for a region. For ParaView each ring is a line, with its id. */
POLYFLOW_API polyflow_status polyflow_series_add_region(polyflow_series *series,
                                                        const polyflow_region *region, double time);

/** Releases a series, and leaves its files. Null is allowed. */
POLYFLOW_API void polyflow_series_destroy(polyflow_series *series);

#endif
