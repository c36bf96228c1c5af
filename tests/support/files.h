/* Files for tests, in a folder of their own. */
#ifndef TESTS_SUPPORT_FILES_H
#define TESTS_SUPPORT_FILES_H

#include <polyflow/curve.h>

/* cmocka's setup and teardown: work in a new empty folder, and remove it with its files. */
int enter_scratch_folder(void **state);
int leave_scratch_folder(void **state);

#define FILE_TEST(name)                                                                            \
    cmocka_unit_test_setup_teardown(name, enter_scratch_folder, leave_scratch_folder)

/* Both return the path. */
const char *put_bytes(const char *path, const void *bytes, size_t size);
const char *put_text(const char *path, const char *text);

/* Valid until the next call. */
const char *text_of(const char *path);

/* In the current folder, hidden ones too. */
size_t count_files(void);

/* The file reads as exactly these vertices, to the bit. */
void assert_reads_as(const char *path, const double *xy, size_t n);

/* Reading this text fails with the status, and with `words` in the message. */
void assert_text_refused(const char *text, polyflow_status status, const char *words);

#endif
