// A gate is a breakpoint's condition as orders for a stack machine inside the program. It only says when a statement
// need not halt. What it cannot judge, such as invalid data, is unknown, and is left to the debugger.

/** The operands of each are on the stack, and in the words of the order that are named here. */
const OPERATIONS = [
  'Unknown',
  'Number',
  /** Of `slot`, plus `number`. */
  'Address',
  /** Moves an address by a subscript, from 1 to `number`, of elements of `length`. */
  'Subscript',
  /** These four take an address. The first two know no value of more than `number` digits. */
  'Zoned',
  'Packed',
  'Binary',
  'NativeBinary',
  'Add',
  'Subtract',
  'Multiply',
  /** It drops the remainder. */
  'Divide',
  /** Unknown if there is a remainder. */
  'DivideExactly',
  'Modulo',
  /** The three comparisons have `flags` with a bit each for less, equal and greater. */
  'Compare',
  /** Of `length` bytes at an address with the order's text. */
  'CompareText',
  /** Of `length` bytes at one address with `number` bytes at another. */
  'CompareTexts',
  /** True, or else unknown. */
  'IsKnown',
  'And',
  'Or',
  'Not',
] as const;

export type Operation = (typeof OPERATIONS)[number];

export const codeOf = (operation: Operation): number => OPERATIONS.indexOf(operation);

/** For the orders that read a number. */
export const NumberFlag = { Signed: 1, BlankIsZero: 2 } as const;

export const MOST_ORDERS = 512;
/** In bytes. */
export const LONGEST_TEXT = 128;

export const GATE = String.raw`
enum { ${OPERATIONS.map((name) => `Do${name}`).join(', ')} };

/* A number that does not fit is unknown. */
#ifdef __SIZEOF_INT128__
typedef __int128 wide;
#else
typedef long long wide;
#endif

/* An address that the program was given may be a wild one, and the test of a condition must not be what abends. */
struct operand { wide value; int is_known, is_given; };

static int can_read(struct operand address, int length) {
#ifndef _WIN32
  static int line[2];
  char bytes[${LONGEST_TEXT}];
  if (address.is_known && address.is_given) {
    int written = line[1] || !pipe(line) ? (int)write(line[1], AT(void, address.value), length) : 0;
    return written > 0 && read(line[0], bytes, written) == length;
  }
#endif
  return address.is_known;
}

static int append(wide *number, int base, int digit) {
  return !__builtin_mul_overflow(*number, base, number) && !__builtin_add_overflow(*number, digit, number);
}

static int read_number(const struct ferrite_order *order, const unsigned char *data, wide *number) {
  int length = (int)order->length, last = length - 1, is_signed = order->flags & ${NumberFlag.Signed}, at, digit, sign;
  int is_zoned = order->operation == DoZoned, digits = is_zoned ? length : 2 * length - 1;
  *number = 0;
  if (!is_zoned && order->operation != DoPacked) {
    for (at = 0; at < length; at++) {
      digit = data[order->operation == DoBinary ? at : last - at];
      if (!append(number, 256, at == 0 && is_signed ? (signed char)digit : digit)) return 0;
    }
    return 1;
  }
  for (at = 0; is_zoned && order->flags & ${NumberFlag.BlankIsZero} && data[at] == ' '; at++)
    if (at == last) return 1;
  for (at = 0; at < digits; at++) {
    digit = (is_zoned ? to_host[data[at]] : data[at / 2] >> (at % 2 ? 0 : 4)) & 15;
    if (digit > 9 || (is_zoned && at < last && to_host[data[at]] < 0xF0)) return 0;
    if ((digit && digits - at > order->number) || !append(number, 10, digit)) return 0;
  }
  sign = is_zoned ? to_host[data[last]] >> 4 : data[last] & 15;
  if (sign == 0xD) *number = -*number;
  return sign == 0xF || (is_signed && (sign == 0xC || sign == 0xD));
}

static int text_order(const unsigned char *one, int length, const unsigned char *other, int other_length) {
  int at, order = 0;
  for (at = 0; !order && (at < length || at < other_length); at++)
    order = to_host[at < length ? one[at] : ' '] - to_host[at < other_length ? other[at] : ' '];
  return order;
}

#define OUTCOME(one, other) ((order->flags & ((one) < (other) ? 1 : (one) > (other) ? 4 : 2)) != 0)

static void combine(const struct ferrite_order *order, struct operand *one, struct operand other) {
  wide left = one->value, right = other.value, decisive = order->operation == DoOr;
  int is_known = one->is_known && other.is_known, sign;
  switch (order->operation) {
  case DoSubscript:
    if ((is_known &= right >= 1 && right <= order->number)) one->value += (right - 1) * order->length;
    break;
  case DoAdd: is_known &= !__builtin_add_overflow(left, right, &one->value); break;
  case DoSubtract: is_known &= !__builtin_sub_overflow(left, right, &one->value); break;
  case DoMultiply: is_known &= !__builtin_mul_overflow(left, right, &one->value); break;
  case DoDivide:
  case DoDivideExactly:
    if (right == -1) is_known &= !__builtin_mul_overflow(left, right, &one->value);
    else if ((is_known &= right && (order->operation == DoDivide || left % right == 0))) one->value = left / right;
    break;
  case DoModulo:
    if ((is_known &= right > 0)) one->value = left % right + (left % right < 0 ? right : 0);
    break;
  case DoCompare: one->value = OUTCOME(left, right); break;
  case DoCompareTexts:
    if (!(is_known = can_read(*one, order->length) && can_read(other, order->number))) break;
    sign = text_order(AT(unsigned char, left), order->length, AT(unsigned char, right), order->number);
    one->value = OUTCOME(sign, 0);
    break;
  default:
    sign = (one->is_known && left == decisive) || (other.is_known && right == decisive);
    one->value = sign ? decisive : !decisive;
    is_known |= sign;
  }
  one->is_known = is_known;
}

/* The orders leave a result for each breakpoint at the statement. */
static int is_open(const struct ferrite_order *order, const struct ferrite_frame *frame) {
  static struct operand stack[${MOST_ORDERS + 1}];
  struct operand *top = stack;
  const long long *slot;
  long long address;
  int sign;
  do {
    switch (order->operation) {
    case DoUnknown:
    case DoNumber: *++top = (struct operand){order->number, order->operation == DoNumber, 0}; break;
    case DoAddress:
      slot = AT(long long, frame->slots) + 2 * order->slot;
      address = slot[1] ? AS_WORD(*AT(void *, slot[0])) : slot[0];
      *++top = (struct operand){address + order->number, address != 0, slot[1] != 0};
      break;
    case DoZoned:
    case DoPacked:
    case DoBinary:
    case DoNativeBinary:
      top->is_known = can_read(*top, order->length) && read_number(order, AT(unsigned char, top->value), &top->value);
      break;
    case DoCompareText:
      if (!(top->is_known = can_read(*top, order->length))) break;
      sign = text_order(AT(unsigned char, top->value), order->length, order->text, order->length);
      top->value = OUTCOME(sign, 0);
      break;
    case DoIsKnown: top->value = 1; break;
    case DoNot: top->value = !top->value; break;
    default: top--, combine(order, top, top[1]);
    }
  } while (!order++->is_last);
  for (; top > stack; top--)
    if (!top->is_known || top->value) return 1;
  return 0;
}
`;
