// The names of the 30 encodings of Rozier and Vardi, "A Multi-Encoding Approach for LTL Symbolic Satisfiability Checking".

/** Normal form, transition form and automaton form. Sloppy transitions and promises are sound only on NNF. */
export const FORMS = ['bnf/fussy/gba', 'nnf/fussy/gba', 'nnf/fussy/tgba', 'nnf/sloppy/gba', 'nnf/sloppy/tgba'] as const;
export type Form = (typeof FORMS)[number];

export const ORDER_NAMES = ['default', 'naive', 'lexp', 'lexm', 'mcs-max', 'mcs-min'] as const;
export type OrderName = (typeof ORDER_NAMES)[number];

export type EncodingName = `${Form}/${OrderName}`;

export interface Encoding {
  readonly name: EncodingName;
  readonly form: Form;
  readonly order: OrderName;
}

export const ENCODINGS: readonly Encoding[] = FORMS.flatMap((form) =>
  ORDER_NAMES.map((order): Encoding => ({ name: `${form}/${order}`, form, order })),
);

export const ENCODING_NAMES: readonly EncodingName[] = ENCODINGS.map(({ name }) => name);

export const parseEncoding = (name: string): Encoding | undefined =>
  ENCODINGS.find((encoding) => encoding.name === name);
