// A stand-in for Python, on a page with no kernel. It plays back the states that offline.py computed.

/** A model for the player, from gzipped JSON in base64. */
export async function standIn(packed) {
  const zipped = new Blob([Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0))]);
  const unzipped = zipped.stream().pipeThrough(new DecompressionStream("gzip"));
  const { views, nodes } = await new Response(unzipped).json();

  function whole(node) {
    if (typeof node === "string") return node;
    const [tag, attributes, ...children] = nodes[node];
    return [tag, attributes, ...children.map(whole)];
  }

  const viewAt = (place, version) => ({
    ...views[place],
    version,
    reach: 0,
    controls: views[place].controls.map(whole),
    frames: views[place].frames.map((frame) => ({ ...frame, body: frame.body.map(whole) })),
  });

  let view = viewAt(0, 1);
  const listeners = {};
  return {
    get: () => view,
    on(event, listener) {
      listeners[event] = listener;
    },
    send({ action, value, ticket }) {
      const { to, land, refusal } = view.moves[value === undefined ? action : `${action} ${value}`];
      view = { ...(refusal ? view : viewAt(to, view.version + 1)), land, refusal, ticket };
      queueMicrotask(listeners["change:view"]);
    },
  };
}
