/** Opens the event stream, and reads it as an EventSource would. */
export async function openStream(t, client, query = '', headers = {}) {
  const response = await fetch(`${client.url}/api/v1/events/stream${query}`, {
    headers: { authorization: `Bearer ${client.token}`, ...headers },
  });
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  t.teardown(() => reader.cancel().catch(() => {}));
  let text = '';

  /** Reads until `look` finds enough in the text so far, or the stream ends. */
  async function readUntil(count, look) {
    while (look().length < count) {
      const { value, done } = await reader.read();
      if (done) break;
      text += value;
    }
    return look();
  }

  const messages = () =>
    [...text.matchAll(/^id: (\d+)\n(?:event: (\w+)\n)?data: (.*)\n\n/gm)].map(
      ([, id, name = 'message', data]) => ({
        id: Number(id),
        name,
        data: JSON.parse(data),
      }),
    );
  return {
    messages: (count) => readUntil(count, messages),
    events: async (count) =>
      (await readUntil(count, messages)).map(({ id, data }) => ({ ...data, revision: id })),
    heartbeats: (count) => readUntil(count, () => text.match(/^:\n\n/gm) ?? []),
  };
}
