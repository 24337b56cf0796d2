import { expect, test } from "vitest";
import { exportedName, unexportedName } from "../../src/go/names/exported.js";

const PAIRS = `user:User urlPath:URLPath id:ID ids:IDs idsOf:IDsOf identity:Identity httpsProxy:HTTPSProxy x:X
  httpServer:HTTPServer xmlHTTPRequest:XMLHTTPRequest utf8Reader:UTF8Reader ipv4:IPv4 apiV2:APIV2 éclair:Éclair
  idée:Idée httpSSH:HTTPSSH aTeam:ATeam userID:UserID`.split(/\s+/);

test.each(PAIRS)("%s are one name in both styles", (pair) => {
  const [unexported, exported] = pair.split(":");
  expect([exportedName(unexported), exportedName(exported)]).toEqual([exported, exported]);
  expect([unexportedName(exported), unexportedName(unexported)]).toEqual([unexported, unexported]);
});

test("other capitals at the start are one word too", () => {
  expect(["ABCThing", "IDLE", "IDLETimeout"].map(unexportedName)).toEqual(["abcThing", "idle", "idleTimeout"]);
});

test("some names can't be exported", () => {
  expect(["_x", "世界"].map(exportedName)).toEqual([undefined, undefined]);
});
