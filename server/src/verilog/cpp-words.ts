/** Legal in Verilog, but Verilator warns of a top-level port with one of these names, which it must rename in C++. */
const CPP_WORDS = new Set(
  `abort alignas alignof and_eq asm atomic_cancel atomic_commit atomic_noexcept auto bit_vector bitand bitor catch cdecl
  char char16_t char32_t compl complex concept const_cast const_iterator const_reference constexpr decltype delete deque
  double dynamic_cast explicit false far float friend goto huge inline interrupt iterator list long map multimap multiset
  mutable namespace near noexcept not_eq nullptr operator or_eq override pascal private public queue reference register
  reinterpret_cast requires sc_clock sc_in sc_inout sc_out sc_signal sensitive sensitive_neg sensitive_pos set short
  sizeof stack static_assert static_cast switch synchronized template thread_local throw transaction_safe
  transaction_safe_dynamic true try type_info typeid typename uint16_t uint32_t uint8_t using vector volatile wchar_t
  xor_eq`.split(/\s+/),
);

export function isCppWord(name: string): boolean {
  return CPP_WORDS.has(name);
}
