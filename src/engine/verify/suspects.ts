// Which of some changes may have caused an error. The place tells most. After it comes spelling: Go's message, and the
// code around the error, usually name what has changed.
import { append } from "../../text/maps.js";
import { contains, touches } from "../../text/span.js";
import type { Change, NewError, Site } from "./model.js";
import { canSee, inPackagesMeant, shareAWord, wordsOf } from "./words.js";

export class Suspects {
  private readonly byArea = new Map<string, Change[]>();
  private readonly byPath = new Map<string, Change[]>();
  private readonly byDeclaredName = new Map<string, Change[]>();

  constructor(private readonly all: readonly Change[]) {
    for (const change of all) {
      append(this.byArea, change.area, change);
      append(this.byPath, change.path, change);
      // Locals share names such as `err`, so each function has its own entries.
      for (const name of change.declares)
        append(this.byDeclaredName, keyOfName(name, change.isLocal && change), change);
    }
  }

  /** The innermost change around the error; or, for an error in an import, all that need that import. */
  holding(error: NewError): Change[] {
    if (error.line === 0) {
      const inFile = this.byPath.get(error.path) ?? [];
      return inFile.filter(({ imports }) => imports.some((path) => error.lineText.includes(`"${path}"`)));
    }
    const around = this.inArea(error).filter(({ span }) => contains(span, error.span));
    const sizeOf = ({ span }: Change): number => span.end - span.start;
    // Of two with one span, the later has rewritten the code of the earlier.
    return around.toSorted((a, b) => sizeOf(b) - sizeOf(a)).slice(-1);
  }

  /** Those at the error's place, or else on its line. */
  beside(error: NewError): Change[] {
    const onLine = this.inArea(error).filter(
      ({ match }) => match.start.line <= error.line && error.line <= match.end.line,
    );
    const atPlace = onLine.filter(({ span }) => touches(span, error.span));
    return atPlace.length > 0 ? atPlace : onLine;
  }

  /** Those that declare one of the words of `text`, where code at `site` can see it. */
  declaring(text: string, site: Site): Change[] {
    const words = wordsOf(text);
    const found = [...words].flatMap((name) => {
      const named = [keyOfName(name, site), keyOfName(name, false)].flatMap(
        (key) => this.byDeclaredName.get(key) ?? [],
      );
      const inSight = named.filter((change) => canSee(site, change, name));
      const visible = inPackagesMeant(inSight, name, text, site);
      // Of many methods with one name, Go's message says whose is meant.
      const ofNamedType = visible.filter(({ owner }) => owner !== undefined && words.has(owner));
      return ofNamedType.length > 0 ? ofNamedType : visible;
    });
    return [...new Set(found)];
  }

  inArea({ area }: Site): readonly Change[] {
    return this.byArea.get(area) ?? [];
  }

  /** For an error that none holds: the smallest circle around it that has any change. The last circle has all. */
  nearest(error: NewError): readonly Change[] {
    const messageWords = wordsOf(error.message);
    const isInMessage = ({ words }: Change): boolean => shareAWord(words, messageWords);
    const inFile = this.byPath.get(error.path) ?? [];
    const circles = [
      () => this.declaring(error.message, error),
      () => this.inArea(error).filter(isInMessage),
      () => this.inArea(error),
      () => this.declaring(error.lineText, error),
      () => inFile.filter((change) => error.line === 0 && isInMessage(change)),
      () => inFile.filter(({ changesImports }) => changesImports),
      () => this.declaring(error.declarationText, error),
      () => this.all.filter(({ isLocal }) => !isLocal),
      () => inFile,
    ];
    for (const circle of circles) {
      const changes = circle();
      if (changes.length > 0) return changes;
    }
    return this.all;
  }
}

function keyOfName(name: string, inFunction: Site | false): string {
  return inFunction ? `${name} ${inFunction.area}` : name;
}
