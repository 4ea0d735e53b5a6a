// A return's condition is free text, in English or Indonesian.

const FAULT = /^(damaged?|damages|defective|defects?|expired|(ke)?rusak(an)?|cacat|k[ae]daluw?arsa)$/;
const NEGATION = /^(not|no|non|never|neither|nor|without|\w+n['’]t|tidak|tak|tanpa|belum|bukan)$/;
/** A negation reaches over these, as in "not yet expired" and "not damaged or defective". */
const FILLER = /^(or|yet|been|any|visible|visibly|atau|maupun|ada)$/;

function clauseNamesFault(clause: string): boolean {
  const words = clause.match(/\p{L}+(['’]t)?/gu) ?? [];
  let isNegated = false;
  for (const [index, word] of words.entries()) {
    if (FAULT.test(word)) {
      if (!isNegated && words[index + 1] !== 'free') return true;
    } else if (!FILLER.test(word)) {
      isNegated = NEGATION.test(word);
    }
  }
  return false;
}

/** Whether a condition says that the goods are damaged, defective or expired. */
export function saysUnfit(condition: string | null): boolean {
  const clauses = condition?.toLowerCase().split(/[,.;:!?()]|\s-\s/) ?? [];
  return clauses.some(clauseNamesFault);
}
