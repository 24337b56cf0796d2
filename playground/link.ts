// The state as the fragment of a link, which a browser sends to no server:
//
//   #v1.eJyrVsrN...      JSON, deflated, in base64url
//
// Deflate ends in a checksum, so a link that was cut or changed is noticed. Links are kept for years: a new format
// gets a new prefix, and the old one stays readable.
import { type State, stateIn } from "./state.js";

const PREFIX = "#v1.";
/** In characters. Every browser takes this much. */
const MAX_FRAGMENT = 64_000;
/** Of the JSON. A short fragment can unpack to a thousand times its size. */
const MAX_BYTES = 1_000_000;

const DAMAGED = "This link is damaged, or was cut short on its way.";
const TOO_LARGE = "This link holds more text than the playground opens.";

/** None if the state is too large for a link. */
export async function fragmentOf(state: State): Promise<string | undefined> {
  const json = new Blob([JSON.stringify(state)]);
  if (json.size > MAX_BYTES) return undefined;
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const fragment = PREFIX + toBase64Url(new Uint8Array(packed));
  return fragment.length > MAX_FRAGMENT ? undefined : fragment;
}

export async function readFragment(fragment: string): Promise<{ state: State } | { problem: string }> {
  if (!fragment.startsWith(PREFIX)) return { problem: DAMAGED };
  if (fragment.length > MAX_FRAGMENT) return { problem: TOO_LARGE };
  try {
    const json = await unpack(fromBase64Url(fragment.slice(PREFIX.length)));
    if (json === undefined) return { problem: TOO_LARGE };
    const state = stateIn(JSON.parse(json));
    return state ? { state } : { problem: DAMAGED };
  } catch {
    return { problem: DAMAGED };
  }
}

/** Gives up as soon as there is too much. */
async function unpack(packed: Uint8Array<ArrayBuffer>): Promise<string | undefined> {
  const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    chunks.push(read.value);
    size += read.value.length;
    if (size <= MAX_BYTES) continue;
    await reader.cancel();
    return undefined;
  }
  return new Blob(chunks).text();
}

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}
