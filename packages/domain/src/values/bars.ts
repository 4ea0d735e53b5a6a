import Type, { type Static } from 'typebox';
import { Choice, Shape } from './fields.ts';

export const Bars = Shape(
  { symbology: Choice(['ean13', 'ean8', 'upca', 'gs1-128']), data: Type.String() },
  { description: 'What is printed in place of a Code 128 of the code. GS1-128 data is in brackets.' },
);
export type Bars = Static<typeof Bars>;
