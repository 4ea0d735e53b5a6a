import Type from 'typebox';

export const MAX_PASSWORD_LENGTH = 256;

export const NewPassword = Type.String({
  minLength: 8,
  maxLength: MAX_PASSWORD_LENGTH,
  pattern: '^(?=[^]*\\p{Ll})(?=[^]*\\p{Lu})(?=[^]*\\d)(?=[^]*[^\\p{L}\\d])',
  'x-message': 'must hold a capital letter, a small letter, a digit and a special character',
  writeOnly: true,
});
