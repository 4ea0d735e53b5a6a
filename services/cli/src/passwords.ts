import { randomBytes } from 'node:crypto';
import { NewPassword } from '@gudang/domain/identity/password';
import { valueReader } from '@gudang/domain/schema/read-value';

/** The fixed start gives it every kind of character, and none that a shell or JSON would trip on. */
export function generatePassword(): string {
  return `Gd7-${randomBytes(15).toString('base64url')}`;
}

/** Throws what is wrong with a password, after `subject`. */
export function checkedPassword(password: string, subject = ''): string {
  valueReader(NewPassword)(password, (problem) => {
    throw new Error(subject + problem);
  });
  return password;
}
