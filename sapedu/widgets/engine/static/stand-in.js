// A stand-in for Python, on a page with no kernel. It plays back the states that offline.py computed.

/** The value that `packed` holds as gzipped JSON in base64. */
function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const unzipped = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(unzipped).json();
}

/** A model for the player. */
export async function standIn(packed) {
  const { views, nodes } = await unpack(packed);

  /** A node is stored as a text, or as its number in `nodes`. So are its children. */
  function expand(stored) {
    if (typeof stored === "string") return stored;
    const [tag, attributes, ...children] = nodes[stored];
    return [tag, attributes, ...children.map(expand)];
  }

  function viewAt(place, version) {
    const stored = views[place];
    return {
      ...stored,
      version,
      reach: 0, // every frame comes with the view, so the player need not ask for any
      controls: stored.controls.map(expand),
      frames: stored.frames.map((frame) => ({ ...frame, body: frame.body.map(expand) })),
    };
  }

  let view = viewAt(0, 1);
  const listeners = {};
  return {
    get: () => view,
    on(event, listener) {
      listeners[event] = listener;
    },
    send({ action, value, ticket }) {
      const move = value === undefined ? action : `${action} ${value}`;
      const { to, land, refusal } = view.moves[move];
      const nextView = refusal ? view : viewAt(to, view.version + 1);
      view = { ...nextView, land, refusal, ticket };
      queueMicrotask(listeners["change:view"]);
    },
  };
}
