/* Whole files and folders. Every error names the path. */
#pragma once

#include "base/text.h"

bool file_exists(const char *path);
bool file_is_folder(const char *path);
uint64_t file_bytes(const char *path);
/* The part after the last slash, not counting a final one. The caller frees it. */
char *file_name(const char *path);
/* Appends the file's bytes to `content`. */
bool file_read(const char *path, Buffer *content, Error *error);
/* Replaces the file in one step, so that no reader ever sees half of it. */
bool file_write(const char *path, Text content, Error *error);
bool file_write_in(const char *folder, const char *name, const Buffer *content, Error *error);
/* Waits until the file's bytes are on disk. */
bool file_sync(const char *path, Error *error);
/* The hidden name beside `path` under which it is written first. The caller frees it. */
char *file_draft_path(const char *path);

/* Creates its parents too; an existing folder is fine. */
bool folder_create(const char *path, Error *error);
/* A new folder that only its owner can enter. */
bool folder_create_private(const char *path, Error *error);
/* Adds the paths of its entries in byte order, hidden ones left out. */
bool folder_list(const char *path, Strings *paths, Error *error);
/* Adds the files below it, at any depth. */
bool folder_list_files(const char *path, Strings *paths, Error *error);
/* Removes a file or a tree, without following links. */
void folder_remove(const char *path);
/* Removes what file_write left when it was killed. */
void folder_remove_drafts(const char *path);
/* Waits until its files are on disk. */
bool folder_sync(const char *path, Error *error);
uint64_t folder_bytes(const char *path);
uint64_t folder_free_bytes(const char *path);
/* Drops its files from the operating system's page cache. */
bool folder_evict(const char *path, Error *error);
