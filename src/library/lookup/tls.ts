import { X509Certificate, createPrivateKey } from 'node:crypto';
import { type SecureContext, createSecureContext } from 'node:tls';
import { UsageError, errorCode } from '../../system/errors.js';
import { readOptionFile } from './option-file.js';

export interface TlsFiles {
  /** Your client certificate in PEM form, followed by any intermediate ones. */
  readonly certFile?: string;
  /** Its private key in PEM form, unless that is in `certFile` too. */
  readonly keyFile?: string;
  /** A file whose first line unlocks the key. */
  readonly passphraseFile?: string;
  /** The CAs to trust in place of the public ones, in PEM form. */
  readonly caFile?: string;
}

/** Checks each file first, since Node ignores a CA file that it cannot understand. */
export async function secureContextOf(files: TlsFiles): Promise<SecureContext> {
  const { certFile, keyFile, passphraseFile, caFile } = files;
  if (certFile === undefined && (keyFile ?? passphraseFile) !== undefined) {
    throw new UsageError('a key or a passphrase needs a certificate file too');
  }
  const ca = caFile === undefined ? undefined : await readCertificates(caFile, 'CA');
  const identity = certFile === undefined ? {} : await readIdentity(certFile, files);
  try {
    return createSecureContext({ ca, ...identity, minVersion: 'TLSv1.2' });
  } catch (error) {
    throw new UsageError(`the certificate cannot be used (${errorCode(error)})`);
  }
}

async function readIdentity(
  certFile: string,
  { keyFile, passphraseFile }: TlsFiles,
): Promise<{ cert: string; key: string; passphrase: string | undefined }> {
  const cert = await readCertificates(certFile, 'certificate');
  const key = keyFile === undefined ? cert : await readOptionFile(keyFile, 'key');
  if (!key.includes('PRIVATE KEY-----')) {
    throw new UsageError('there is no private key; give a key file in PEM form');
  }
  const passphrase =
    passphraseFile && (await readOptionFile(passphraseFile, 'passphrase')).split(/\r?\n/)[0];
  let privateKey;
  try {
    privateKey = createPrivateKey({ key, passphrase });
  } catch {
    throw new UsageError(
      key.includes('ENCRYPTED')
        ? 'the key is encrypted, and its passphrase is missing or wrong'
        : 'the key is damaged',
    );
  }
  if (!new X509Certificate(cert).checkPrivateKey(privateKey)) {
    throw new UsageError('the key does not belong to the first certificate in its file');
  }
  return { cert, key, passphrase };
}

async function readCertificates(file: string, what: string): Promise<string> {
  const text = await readOptionFile(file, what);
  try {
    new X509Certificate(text);
  } catch {
    throw new UsageError(`the ${what} file holds no certificate in PEM form`);
  }
  return text;
}
