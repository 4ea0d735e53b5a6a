// The functions by which text is compared, sorted and searched. Postgres's own `lower`, `ILIKE` and pg_trgm go by
// the database's locale, and under locale C they know only ASCII letters. These need no locale and no extension.

/** No character after this one has a case. */
const LAST_CASED_CODE_POINT = 0x1e943;

/** Latin, Greek and Cyrillic accents, and Hebrew and Arabic vowel points. Other scripts' marks make other letters. */
const ACCENTS = String.raw`[\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\ufe20-\ufe2f\u0591-\u05bd\u064b-\u065f]`;

/**
 * An accent that stands alone is a character of its own. Unicode takes ´ apart into a space and an accent, so if that
 * one were removed too, a search for it would have no word left, and would find every row.
 */
const ACCENT_ON_A_CHARACTER = `${ACCENTS}(?<=[^ ].)`;

const JSON_PUNCTUATION = ['"', ':', ',', '{', '}'];
const KEYS_A_PIECE = 32;
const SHORT_TEXT_BYTES = 500;

/** SQL for the text with a space in place of each mark. `translate` would do, and is several times as slow. */
function withSpacesFor(marks: string[], text: string): string {
  return marks.reduce((inner, mark) => `replace(${inner}, '${mark}', ' ')`, text);
}

/** By way of the capital, so that letters which share one, such as σ and ς, become the same. */
function smallLetterOf(character: string): string {
  const capital = character.toUpperCase();
  const [small = character] = ([...capital].length === 1 ? capital : character).toLowerCase();
  return small;
}

/** The database keeps this table, so a later version of Unicode in Node does not outdate an index. */
function smallLetters(): Record<string, string> {
  const letters: Record<string, string> = {};
  for (let codePoint = 0; codePoint <= LAST_CASED_CODE_POINT; codePoint++) {
    const character = String.fromCodePoint(codePoint);
    const small = smallLetterOf(character);
    if (small !== character) letters[character] = small;
  }
  return letters;
}

export function folding(): string {
  return `
    CREATE OR REPLACE FUNCTION gudang.fold_case(given text) RETURNS text
    LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE COST 10 AS $$
    BEGIN
      IF octet_length(given) = length(given) THEN
        RETURN lower(given COLLATE "C");
      END IF;
      RETURN array_to_string(ARRAY(
        SELECT coalesce('${JSON.stringify(smallLetters())}'::jsonb ->> letter, letter)
        FROM string_to_table(normalize(given, NFC), NULL) AS letter
      ), '');
    END $$;

    CREATE OR REPLACE FUNCTION gudang.fold(given text) RETURNS text
    LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE COST 10 AS $$
    DECLARE
      folded text COLLATE "C" := given;
    BEGIN
      IF octet_length(folded) = length(folded) THEN
        RETURN lower(folded);
      END IF;
      folded := gudang.fold_case(regexp_replace(normalize(folded, NFKD), '${ACCENT_ON_A_CHARACTER}', '', 'g'));
      -- Unicode does not take these letters apart, and it gives ½ a slash of its own.
      folded := translate(folded, 'øđðłħŧ⁄', 'oddlht/');
      RETURN replace(replace(replace(replace(folded, 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'), 'þ', 'th');
    END $$;

    -- A hash of every three neighbouring characters that hold no space and none of JSON's punctuation. The tenant
    -- goes into each hash, so that a word which is common in one tenant stays rare in another.
    -- The cost keeps the planner from working this out for each row in place of using the index.
    CREATE OR REPLACE FUNCTION gudang.search_keys(tenant_id uuid, folded text) RETURNS integer[]
    LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE COST 10000 AS $$
    DECLARE
      spaced text COLLATE "C" := ${withSpacesFor(JSON_PUNCTUATION, 'folded')};
      salt integer := uuid_hash(tenant_id);
    BEGIN
      IF octet_length(spaced) < ${SHORT_TEXT_BYTES} THEN
        RETURN ARRAY(
          SELECT hashtext(substr(word, generate_series(1, length(word) - 2), 3)) # salt
          FROM (SELECT unnest(array_remove(string_to_array(spaced, ' '), '')) AS word) AS words
        );
      END IF;
      -- substr reads all of its text each time, so a long word is first cut into pieces that overlap.
      RETURN ARRAY(
        SELECT hashtext(substr(piece, generate_series(1, length(piece) - 2), 3)) # salt
        FROM (
          SELECT substr(word, generate_series(1, length(word) - 2, ${KEYS_A_PIECE}), ${KEYS_A_PIECE + 2}) AS piece
          FROM (SELECT unnest(string_to_array(spaced, ' ')) AS word) AS words
          WHERE octet_length(word) > 2
        ) AS pieces
      );
    END $$;
  `;
}
