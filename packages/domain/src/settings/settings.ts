import Type, { type Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { defineEvent, unconverted } from '../kernel/event.ts';
import { invalid, Refusal } from '../kernel/refusal.ts';
import { defineEntity, type State, type WritableState } from '../kernel/state.ts';
import { dayOf, isTimeZone } from '../values/calendar.ts';
import { changesTo } from '../values/changes.ts';
import { Decimal, Shape, Text } from '../values/fields.ts';

export const Settings = Shape({
  timezone: Text(1, 64, { description: 'An IANA time zone. Plain dates are days in it.' }),
  currency: Text(3, 3, { pattern: '^[A-Z]{3}$', 'x-message': 'must be three capital letters, such as IDR' }),
  over_receipt_percent: Decimal(
    { places: 2, sign: 'not-negative' },
    { description: 'How much more than was ordered a receipt may accept.' },
  ),
  strict_backdating: Type.Boolean({
    description: 'Also refuse a backdated movement that would leave any day below zero.',
  }),
  relaxed_codes: Type.Boolean({
    description: "Let a SKU or a product's name be any text from one character up.",
  }),
});
export type Settings = Static<typeof Settings>;

export const SettingsEdit = Type.Partial(Settings, { additionalProperties: false });

export const DEFAULT_SETTINGS: Settings = {
  timezone: 'UTC',
  currency: 'IDR',
  over_receipt_percent: '0',
  strict_backdating: false,
  relaxed_codes: false,
};

export const ChosenSettings = defineEntity<Partial<Settings>>('settings');

/** Set, under the key '', by the first closing of a period. Reopening leaves it, since those figures have gone out. */
export const CurrencyFixed = defineEntity<true>('currency_fixed');

/**
 * The latest day on which a stock count was taken, under the key ''. After a move to a zone further west it
 * can be tomorrow. It has begun all the same: the count must be posted on it, and nothing may move before it.
 */
const LastCountDay = defineEntity<string>('last_count_day');

export function noteCountDay(state: WritableState, day: string): void {
  if (day > (state.get(LastCountDay, '') ?? '')) state.set(LastCountDay, '', day);
}

export function settingsOf(state: State): Settings {
  return { ...DEFAULT_SETTINGS, ...state.get(ChosenSettings, '') };
}

export function todayOf(state: State, now: string): string {
  return dayOf(now, settingsOf(state).timezone);
}

export function refuseUnknownZone(timezone: string | undefined): void {
  if (timezone !== undefined && !isTimeZone(timezone)) {
    throw invalid({ timezone: ['must be an IANA time zone, such as Asia/Jakarta'] });
  }
}

export function refuseFutureDay(state: State, now: string, field: string, day: string): void {
  const { timezone } = settingsOf(state);
  const today = dayOf(now, timezone);
  if (day <= today || day === state.get(LastCountDay, '')) return;
  throw invalid({ [field]: [`must not be in the future: it is ${today} in ${timezone}`] });
}

export const SettingsChanged = defineEvent({
  type: 'SettingsChanged',
  schema: Shape(
    { old_values: SettingsEdit, new_values: SettingsEdit },
    { description: "The tenant's settings changed." },
  ),
  // Version 2 may have `relaxed_codes`.
  upgrades: [unconverted],
  evolve: (state, { data }) =>
    state.set(ChosenSettings, '', { ...state.get(ChosenSettings, ''), ...data.new_values }),
  answer: settingsOf,
});

export const changeSettings = defineCommand({
  action: 'updated',
  entity_type: 'settings',
  attempt: SettingsEdit,
  decide(wanted: Partial<Settings>, state): Decision<Settings> {
    refuseUnknownZone(wanted.timezone);
    const settings = settingsOf(state);
    const changes = changesTo<Settings>(settings, wanted);
    if (!changes) return { unchanged: settings };
    if (changes.new_values.currency && state.get(CurrencyFixed, '')) {
      throw new Refusal(
        'INVALID_STATE',
        `The currency cannot change, because a period has been closed in ${settings.currency}`,
        { currency: ['cannot change once a period has been closed'] },
      );
    }
    return SettingsChanged.of(changes);
  },
});

export const settingsEvents = [SettingsChanged];
