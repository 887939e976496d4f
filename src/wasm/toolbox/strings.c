/* Pascal strings, which start with their length, and conversions between numbers and text. */

enum { kMaxPascalLength = 255 };

/* Copies a string. NULL is the empty string. */
static void CopyPascalString(ConstStringPtr from, StringPtr to) {
  if (from) memmove(to, from, from[0] + 1);
  else to[0] = 0;
}

void CopyCStringToPascal(const char *from, StringPtr to) {
  size_t length = strnlen(from, kMaxPascalLength);
  memmove(to + 1, from, length);
  to[0] = length;
}

void CopyPascalStringToC(ConstStringPtr from, char *to) {
  size_t length = from[0];
  memmove(to, from + 1, length);
  to[length] = 0;
}

StringPtr c2pstr(char *text) {
  CopyCStringToPascal(text, (StringPtr)text);
  return (StringPtr)text;
}

char *p2cstr(StringPtr text) {
  CopyPascalStringToC(text, (char *)text);
  return (char *)text;
}

void NumToString(long number, StringPtr text) {
  char digits[sizeof "-2147483648"];
  snprintf(digits, sizeof digits, "%ld", number);
  CopyCStringToPascal(digits, text);
}

void StringToNum(ConstStringPtr text, long *number) {
  char digits[sizeof(Str255)];
  CopyPascalStringToC(text, digits);
  *number = atol(digits);
}

Boolean EqualString(ConstStringPtr a, ConstStringPtr b, Boolean matchesCase, Boolean matchesDiacritics) {
  return a[0] == b[0] && (matchesCase ? strncmp : strncasecmp)((const char *)a + 1, (const char *)b + 1, a[0]) == 0;
}

void num2dec(const decform *format, double value, decimal *number) { number->value = value; }
double dec2num(const decimal *number) { return number->value; }
float dec2f(const decimal *number) { return number->value; }

void dec2str(const decform *format, const decimal *number, char *text) {
  if (format->style == FIXEDDECIMAL) snprintf(text, DECSTROUTLEN, "%.*f", format->digits, number->value);
  else snprintf(text, DECSTROUTLEN, "% .*e", format->digits - 1, number->value);
}

/* Reads a number from `text[*index]` on, and advances the index past it. */
void str2dec(const char *text, short *index, decimal *number, short *isValid) {
  char *end;
  number->value = strtod(text + *index, &end);
  *index = end - text;
  *isValid = *end == 0;
}
