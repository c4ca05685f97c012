import type { WebhookSettings } from '../../config/notify.js';
import type { Message } from '../message.js';
import { NotSent, type Server, serverAt } from './secret-url.js';

// Every text goes in an element that shows it as it is, so none can become a link or a mention.

const BODIES: Record<WebhookSettings['format'], (message: Message) => object> = {
  json: ({ subject, paragraphs, events }) => ({ subject, text: paragraphs.join('\n\n'), events }),

  slack({ subject, paragraphs }) {
    const plain = (text: string): object => ({ type: 'plain_text', text, emoji: false });
    return {
      text: subject.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;'),
      mrkdwn: false,
      blocks: [
        { type: 'header', text: plain(subject) },
        ...paragraphs.map((text) => ({ type: 'section', text: plain(text) })),
      ],
    };
  },

  teams({ subject, paragraphs }) {
    // A TextBlock would read Markdown. A TextRun does not.
    const block = (text: string, style: object, spacing: string): object => ({
      type: 'RichTextBlock',
      spacing,
      inlines: [{ type: 'TextRun', text, ...style }],
    });
    const lines = paragraphs.flatMap((text) =>
      text.split('\n').map((line, index) => block(line, {}, index === 0 ? 'Medium' : 'None')),
    );
    const content = {
      $schema: 'http://adaptivecards.io/schemas/adaptive-card.json',
      type: 'AdaptiveCard',
      version: '1.2',
      body: [block(subject, { weight: 'Bolder' }, 'None'), ...lines],
    };
    const contentType = 'application/vnd.microsoft.card.adaptive';
    return { type: 'message', attachments: [{ contentType, contentUrl: null, content }] };
  },
};

export function webhookServerOf({ urlFile, urlEnv }: WebhookSettings): Server {
  const server = serverAt(urlFile, urlEnv, /^https?:\/\/\S+$/i, 'one https:// or http:// URL');
  if (server.login && server.url.protocol === 'http:' && !server.isLoopback)
    throw new NotSent('a URL with a password must begin with https://');
  return server;
}

/** It follows no redirect, which could lead the message anywhere. */
export async function post(
  settings: WebhookSettings,
  message: Message,
  signal: AbortSignal,
): Promise<undefined> {
  const { url } = webhookServerOf(settings);
  const { request } = await (url.protocol === 'https:'
    ? import('node:https')
    : import('node:http'));
  const headers = { 'content-type': 'application/json', 'user-agent': 'saigd' };
  const status = await new Promise<number>((resolve, reject) => {
    request(url, { method: 'POST', headers, signal, agent: false }, (response) => {
      resolve(response.statusCode!);
      response.destroy();
    })
      .on('error', reject)
      .end(JSON.stringify(BODIES[settings.format](message)));
  });
  if (status >= 200 && status < 300) return undefined;
  const redirect = status >= 300 && status < 400 ? ', a redirect, which is not followed' : '';
  throw new NotSent(`the server answered ${status}${redirect}`);
}
