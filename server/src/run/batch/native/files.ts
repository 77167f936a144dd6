/** The part of the batch harness that passes input and output statements on. files/program-files.ts is the other end. */
export const FILES = String.raw`
/* What is kept of an open file, in its extfh_ptr. */
static struct channel {
  struct channel *next;
  /* A WRITE cannot fail, so it needs no reply. */
  int streams;
  /* Records that were read ahead: each a status, two lengths, a relative number, the program's bytes and the host's. */
  unsigned char *ahead, *record, *original;
  size_t ahead_size, at, size, original_size;
} *channels;

static int settle(cob_file *file, cob_field *status_field, int status) {
  static const int exceptions[] = {0, COB_EC_I_O_AT_END, COB_EC_I_O_INVALID_KEY, COB_EC_I_O_PERMANENT_ERROR};
  file->file_status[0] = '0' + status / 10;
  file->file_status[1] = '0' + status % 10;
  if (status_field) memcpy(status_field->data, file->file_status, 2);
  COBOL->cob_error_file = file;
  if (status < 10) COBOL->cob_exception_code = 0;
  else cob_set_exception(status < 40 ? exceptions[status / 10] : COB_EC_I_O_LOGIC_ERROR);
  return status;
}

static void request_on(cob_file *file, const char *verb) {
  request(verb);
  put_number((intptr_t)file);
}

static cob_field *relative_key(cob_file *file) {
  return file->organization == COB_ORG_RELATIVE && file->keys ? file->keys[0].field : NULL;
}

/* The key that GnuCOBOL supplies for a file without one has no digits. */
static int relative_digits(cob_file *file) {
  return relative_key(file) && COB_FIELD_DIGITS(relative_key(file)) ? COB_FIELD_DIGITS(relative_key(file)) : 9;
}

/* What the RELATIVE KEY holds, or else which key of the file starts where this field does. One of its size is best. */
static void put_which(cob_file *file, cob_field *key) {
  int which = 0, at;
  if (relative_key(file)) {
    cob_s64_t number = cob_get_llint(relative_key(file));
    which = number < 0 ? 0 : number > 0x7FFFFFFF ? 0x7FFFFFFF : (int)number;
  } else if (key)
    for (at = (int)file->nkeys - 1; at >= 0; at--) {
      cob_field *own = file->keys[at].field;
      if (own->data != key->data || own->size < key->size) continue;
      which = at;
      if (own->size == key->size) break;
    }
  put_number(which);
}

static void batch_open(cob_file *file, int mode, int sharing, cob_field *status_field) {
  struct channel *channel;
  file->last_open_mode = mode;
  if (file->open_mode == COB_OPEN_LOCKED) return (void)settle(file, status_field, 38);
  request_on(file, "open");
  put_text(file->select_name);
  put(file->assign->data, file->assign->size);
  put_number(mode);
  put_number(file->record_max);
  put_number(relative_digits(file));
  if (settle(file, status_field, await_reply()) >= 10) return;
  if (!(channel = calloc(1, sizeof *channel))) _exit(1);
  channel->next = channels, channel->streams = reply_size > 0;
  file->extfh_ptr = channels = channel;
  file->open_mode = mode;
  if (file->flag_select_features & COB_SELECT_LINAGE) {
    cob_set_int(((cob_linage *)file->linorkeyptr)->linage_ctr, 1);
    file->flag_needs_top = 1;
  }
}

static void batch_close(cob_file *file, cob_field *status_field, int option, int cancelling) {
  struct channel *channel = file->extfh_ptr, **link = &channels;
  if (!channel) return (void)(cancelling || settle(file, status_field, 42));
  if (option == COB_CLOSE_UNIT || option == COB_CLOSE_UNIT_REMOVAL) return (void)settle(file, status_field, 7);
  request_on(file, "close");
  settle(file, status_field, await_reply());
  while (*link != channel) link = &(*link)->next;
  *link = channel->next;
  free(channel->ahead);
  free(channel);
  file->extfh_ptr = NULL;
  file->open_mode = option == COB_CLOSE_LOCK ? COB_OPEN_LOCKED : COB_OPEN_CLOSED;
}

static void fill_record(cob_file *file, const unsigned char *bytes, size_t size) {
  if (size > file->record_max) size = file->record_max;
  memmove(file->record->data, bytes, size);
  memset(file->record->data + size, ' ', file->record_max - size);
  file->record->size = size;
  if (file->variable_record) cob_set_int(file->variable_record, (int)size);
}

static void batch_read(cob_file *file, cob_field *key, cob_field *status_field, int options) {
  struct channel *channel = file->extfh_ptr;
  unsigned char *next;
  if (!channel) return (void)settle(file, status_field, 47);
  if (key || channel->at == channel->ahead_size) {
    int status;
    channel->at = channel->ahead_size;
    request_on(file, key ? "read-key" : "read");
    if (key) put(file->record->data, file->record_max), put_which(file, key);
    if ((status = await_reply())) return (void)settle(file, status_field, status);
    free(channel->ahead);
    channel->ahead = reply, channel->ahead_size = reply_size, channel->at = 0;
    reply = NULL;
  }
  next = channel->ahead + channel->at;
  channel->size = next[1] << 8 | next[2], channel->original_size = next[3] << 8 | next[4];
  channel->record = next + 9, channel->original = channel->record + channel->size;
  channel->at += 9 + channel->size + channel->original_size;
  if (!key && relative_key(file)) {
    int number = next[5] << 24 | next[6] << 16 | next[7] << 8 | next[8];
    if (snprintf(NULL, 0, "%d", number) > relative_digits(file)) return (void)settle(file, status_field, 14);
    cob_set_int(relative_key(file), number);
  }
  fill_record(file, channel->record, channel->size);
  settle(file, status_field, next[0]);
}

static void batch_read_next(cob_file *file, cob_field *status_field, int options) {
  batch_read(file, NULL, status_field, options);
}

/* A record that is just as it was read goes out with the bytes that it came with, whatever its layout. */
static int put_record(cob_file *file, const char *verb, cob_field *record) {
  struct channel *from = channels;
  size_t size = file->variable_record ? (size_t)cob_get_int(file->variable_record) : record->size;
  if (file->variable_record && (size < file->record_min || size > file->record_max)) return 0;
  while (from && !(from->record && from->size == size && !memcmp(from->record, record->data, size))) from = from->next;
  request_on(file, verb);
  put(from ? from->original : record->data, from ? from->original_size : size);
  put_number(from != NULL);
  return 1;
}

/* Turns the advancing of a file with LINAGE into plain lines, and tells whether the page has come to its end. */
static int advance_on_page(cob_file *file, int *options, int *margin) {
  cob_linage *page = file->linorkeyptr;
  int lines = cob_get_int(page->linage), line = cob_get_int(page->linage_ctr);
  int top = page->lattop ? cob_get_int(page->lattop) : 0, bottom = page->latbot ? cob_get_int(page->latbot) : 0;
  int count = *options & COB_WRITE_LINES ? *options & COB_WRITE_MASK : 1;
  int is_new = *options & COB_WRITE_PAGE, overflows = !is_new && line + count > lines;
  if (file->flag_needs_top) *margin = top + 1;
  file->flag_needs_top = 0;
  if (is_new || overflows) count = lines - line + bottom + top + 1, line = 1;
  else line += count;
  cob_set_int(page->linage_ctr, line);
  *options = (*options & COB_WRITE_BEFORE) | COB_WRITE_LINES | count;
  return overflows || (page->latfoot && line >= cob_get_int(page->latfoot));
}

static void batch_write(cob_file *file, cob_field *record, int options, cob_field *status_field, unsigned wants_end) {
  struct channel *channel = file->extfh_ptr;
  int at_end = 0, margin = 0, status;
  if (!channel) return (void)settle(file, status_field, 48);
  if (!put_record(file, "write", record)) return (void)settle(file, status_field, 44);
  if (file->flag_select_features & COB_SELECT_LINAGE) at_end = advance_on_page(file, &options, &margin);
  put_number(options & COB_WRITE_PAGE ? -1 : options & COB_WRITE_LINES ? options & COB_WRITE_MASK : 1);
  put_number((options & COB_WRITE_BEFORE) != 0);
  put_number(margin);
  if (relative_key(file)) put_which(file, NULL);
  status = settle(file, status_field, channel->streams ? (post(), 0) : await_reply());
  if (!status && relative_key(file) && file->access_mode == COB_ACCESS_SEQUENTIAL)
    cob_set_int(relative_key(file), atoi((char *)reply));
  if (at_end && wants_end) cob_set_exception(COB_EC_I_O_EOP);
}

static void batch_rewrite(cob_file *file, cob_field *record, int options, cob_field *status_field) {
  if (!file->extfh_ptr) return (void)settle(file, status_field, 49);
  if (!put_record(file, "rewrite", record)) return (void)settle(file, status_field, 44);
  put_which(file, NULL);
  settle(file, status_field, await_reply());
}

static void batch_delete(cob_file *file, cob_field *status_field) {
  if (!file->extfh_ptr) return (void)settle(file, status_field, 49);
  request_on(file, "delete");
  put(file->record->data, file->record_max);
  put_which(file, NULL);
  settle(file, status_field, await_reply());
}

static void batch_start(cob_file *file, int relation, cob_field *key, cob_field *size, cob_field *status_field) {
  struct channel *channel = file->extfh_ptr;
  if (!channel) return (void)settle(file, status_field, 47);
  channel->at = channel->ahead_size;
  request_on(file, "start");
  put(file->record->data, file->record_max);
  put_text(relation == COB_EQ ? "=" : relation == COB_GT ? ">" : ">=");
  put_number(key->size);
  put_which(file, key);
  settle(file, status_field, await_reply());
}

/* Whether a field's bytes are the host's own, from a record that was read last. */
static int was_read(const cob_field *field) {
  struct channel *channel;
  size_t at;
  for (channel = channels; channel; channel = channel->next)
    for (at = 0; at + field->size <= channel->original_size; at++)
      if (!memcmp(channel->original + at, field->data, field->size)) return 1;
  return 0;
}
`;
