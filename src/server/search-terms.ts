import { type RawBuilder, sql } from 'kysely';
import { type Amount, parseAmount } from '../core/amount.js';
import { isCalendarDate } from '../core/calendar-date.js';
import type { ColumnDefinition } from '../store/table-definition.js';
import type { ModelTable } from '../store/tables/index.js';
import type { Condition } from './listing/model-listing.js';
import { badValue } from './visit.js';

const WORDS_MAX = 12;
const WORD_CHARACTERS_MAX = 200;
const AMOUNT = /^[-(]?[$€£]?-?((?:\d{1,3}(?:,\d{3}){1,3}|\d{1,12})(?:\.\d{1,4})?)[-)]?$/;

/** A row matches where each word is in one of its texts, or is one of its amounts or dates. */
export function searchConditions(table: ModelTable, text: string): Condition[] {
  const words = [...text.matchAll(/"([^"]+)"|[^\s"]+/g)].map(([word, phrase]) => phrase ?? word);
  if (words.length > WORDS_MAX || words.some((word) => word.length > WORD_CHARACTERS_MAX)) {
    throw badValue('q', `at most ${WORDS_MAX} words`);
  }
  return (words.length > 0 ? words : [text]).map((word) => {
    const tests = Object.entries(table.columns).flatMap(([name, column]) =>
      testsOf(name, column, word),
    );
    return sql.join([...tests, ...partyNameTest(table, word), sql`0`], sql` OR `);
  });
}

function testsOf(name: string, column: ColumnDefinition, word: string): Condition[] {
  const value = sql.id(name);
  const amount = amountIn(word);
  if (column.type === 'amount') return amount ? [sql`${value} IN (${amount}, ${-amount})`] : [];
  if (column.type === 'date') return isCalendarDate(word) ? [sql`${value} = ${word}`] : [];
  const isSearched = column.type === 'text' && !column.isAccountNumber && !column.values;
  return isSearched ? [contains(value, word)] : [];
}

function amountIn(word: string): Amount | null {
  const digits = AMOUNT.exec(word)?.[1];
  return digits === undefined ? null : parseAmount(digits.replaceAll(',', ''));
}

/** An invoice is found by its customer's name, which it does not hold itself. */
function partyNameTest(table: ModelTable, word: string): Condition[] {
  if (!('ledger' in table.columns && 'party' in table.columns) || table.name === 'parties')
    return [];
  const named = sql`SELECT company, ledger, party FROM parties WHERE ${contains(sql`name`, word)}`;
  return [sql`(company, ledger, party) IN (${named})`];
}

/** LIKE is the quicker, but knows the two cases of ASCII letters alone. */
function contains(value: RawBuilder<unknown>, word: string): Condition {
  if (/^[ -~]*$/.test(word) && !/[%_]/.test(word)) return sql`${value} LIKE ${`%${word}%`}`;
  const classes = [...word].map((letter) => {
    const cases = [letter, letter.toLowerCase(), letter.toUpperCase()];
    const single = new Set(cases.filter((each) => [...each].length === 1));
    return single.size > 1 || '*?['.includes(letter) ? `[${[...single].join('')}]` : letter;
  });
  return sql`${value} GLOB ${`*${classes.join('')}*`}`;
}
