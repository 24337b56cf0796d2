// Changes whether a name is exported, in Go's style: an initialism has one case throughout.
//
//     user  User      urlPath  URLPath      ids  IDs      xmlHTTPRequest  XMLHTTPRequest

const INITIALISMS: readonly string[] =
  `ACL API ASCII CPU CSS CSV DB DNS EOF GID GRPC GUID HTML HTTP HTTPS ID IO IP JSON JWT LHS OS QPS RAM RHS RPC SLA SMTP
   SQL SSH SSL TCP TLS TTL UDP UI UID URI URL UTF UUID VM XML XMPP XSRF XSS YAML`.split(/\s+/);

/** A shorter initialism often starts a plain word by chance, as `ID` does `IDLE`. */
const MIN_TELLING_LENGTH = 3;

/** None if the name starts with a character that has no capital. */
export function exportedName(name: string): string | undefined {
  const word = /^[a-z]+/.exec(name)?.[0] ?? "";
  // The `s` of `ids` and the `v` of `ipv4` stay small.
  const stems = [word, word.replace(/s$/, ""), /^[a-z]+(?=v\d)/.exec(name)?.[0] ?? ""];
  const isWholeWord = !/^\p{Ll}/u.test(name.slice(word.length));
  const initialism = isWholeWord ? stems.find((stem) => INITIALISMS.includes(stem.toUpperCase())) : undefined;
  const [first = ""] = name;
  const head = initialism ?? first;
  const result = head.toUpperCase() + name.slice(head.length);
  return /^\p{Lu}/u.test(result) ? result : undefined;
}

export function unexportedName(name: string): string {
  const head = firstWordOf(name);
  return head.toLowerCase() + name.slice(head.length);
}

/** The capitals of the first word. */
function firstWordOf(name: string): string {
  const run = /^\p{Lu}[\p{Lu}\d]*/u.exec(name)?.[0] ?? "";
  const rest = name.slice(run.length);
  // In `URLPath` the last capital starts the next word. Not so in `URLs` and `IPv4`.
  const startsNextWord = /^\p{Ll}/u.test(rest) && !/^(?:s(?!\p{Ll})|v\d)/u.test(rest);
  const capitals = startsNextWord ? run.replace(/(?<=.)\p{Lu}$/u, "") : run;

  const starts = INITIALISMS.filter((each) => capitals.startsWith(each)).sort((a, b) => b.length - a.length);
  const isFollowedByWord = (initialism: string): boolean => {
    const after = capitals.slice(initialism.length);
    return /^(?:$|V?\d)/.test(after) || INITIALISMS.some((each) => after.startsWith(each));
  };
  const isMixedCase = /\p{Ll}/u.test(name);
  const telling = starts.find(({ length }) => isMixedCase && length >= MIN_TELLING_LENGTH);
  return starts.find(isFollowedByWord) ?? telling ?? capitals;
}
