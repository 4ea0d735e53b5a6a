import { BlockList, isIPv6 } from 'node:net';
import { createTransport, type SendMailOptions } from 'nodemailer';
import { parseConnectionUrl } from 'nodemailer/lib/shared';

const TIMEOUTS = { connectionTimeout: 10_000, greetingTimeout: 10_000, socketTimeout: 30_000 };

/** The replies that ask for a login or for TLS (RFC 4954, RFC 3207), to whichever command. */
const ABOUT_THE_CONNECTION = [530, 534, 535, 538];

const NO_STARTTLS =
  'The mail server did not start TLS, so the password in SMTP_URL was not sent. Use smtps:// or a server ' +
  'with STARTTLS, or turn GUDANG_SMTP_ALLOW_CLEARTEXT on';

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

interface SmtpError extends Error {
  code?: string;
  responseCode?: number;
}

function isLoopback(host: string): boolean {
  return /^localhost\.?$/i.test(host) || LOOPBACK.check(host, isIPv6(host) ? 'ipv6' : 'ipv4');
}

/** Whether the server refused this mail for good. The operator can mend a refused login or connection. */
export function isRefusedForGood(error: unknown): boolean {
  const { code, responseCode = 0 } = error as SmtpError;
  const isAboutTheMail = code === 'EENVELOPE' || code === 'EMESSAGE';
  return isAboutTheMail && responseCode >= 500 && !ABOUT_THE_CONNECTION.includes(responseCode);
}

/** A password leaves this machine only inside TLS, unless the operator allows otherwise. */
export function smtpSender(
  url: string,
  allowsCleartext: boolean,
): (message: SendMailOptions) => Promise<void> {
  // Parsed here, because nodemailer would let the URL's query override `requireTLS`.
  const options = { ...TIMEOUTS, ...parseConnectionUrl(url) };
  // A well-known `service` replaces the host.
  const isLocal = !options.service && isLoopback(options.host ?? 'localhost');
  const needsTls = Boolean(options.auth) && !isLocal && !allowsCleartext;
  const transport = createTransport(needsTls ? { ...options, requireTLS: true } : options);
  return async (message) => {
    await transport.sendMail(message).catch((cause: SmtpError) => {
      throw needsTls && cause.message.includes('STARTTLS') ? new Error(NO_STARTTLS, { cause }) : cause;
    });
  };
}
