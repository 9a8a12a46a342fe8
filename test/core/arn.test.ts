import { Arn } from "cdktf-tencentcloud-cam/core";
import { conformance, sharedText } from "../support/files";

test.each([
  ["qcs::cvm:ap-beijing:uin/1:instance/ins-1", ["cvm", "ap-beijing", "uin/1", "instance/ins-1"]],
  ["qcs::tcv:::instance/*", ["tcv", "", "", "instance/*"]],
  ["qcs:::ap-beijing::*", ["", "ap-beijing", "", "*"]],
  ["qcs::cos:gz:uid/2:prefix//2/b/*", ["cos", "gz", "uid/2", "prefix//2/b/*"]],
  ["qcs::ccr:::repo/a/b:v1:x", ["ccr", "", "", "repo/a/b:v1:x"]],
  ["qcs::cvm:${TfToken[a:b.1]}::instance/x", ["cvm", "${TfToken[a:b.1]}", "", "instance/x"]],
])("parses and formats %s", (text, [service, region, account, resource]) => {
  expect(Arn.parse(text)).toEqual({ service, region, account, resource });
  expect(Arn.format({ service, region, account, resource })).toBe(text);
});

test("the lone star survives a round trip, and nothing else becomes it", () => {
  expect(Arn.format(Arn.parse("*"))).toBe("*");
  expect(Arn.format(Arn.parse("qcs:::::*"))).toBe("qcs:::::*");
  expect(Arn.format({ ...Arn.parse("*"), service: "cvm" })).toBe("qcs::cvm:::*");
});

test("a project id is read, and never written", () => {
  const old = Arn.parse("qcs:id/0:cvm:gz:uin/1:instance/a");
  expect(old.projectId).toBe("id/0");
  expect(() => Arn.format(old)).toThrow(/projectId is "id\/0".*leave it out/);
});

test.each(["", "qcs::cvm:gz:instance/a", "arn:aws:s3:::b", "qcs::cvm:gz:uin/1:", undefined])(
  "refuses to parse %p",
  (text) => {
    expect(() => Arn.parse(text)).toThrow(/is not a resource name; write "\*" or six segments/);
  },
);

test.each([
  [{ resource: "" }, /resource is ""/],
  [{ resource: "a/b", region: "a:b" }, /region is "a:b"/],
  [{ resource: "a/b", account: "123" }, /account is "123"; write "uin\//],
  [{ resource: "a/b", regoin: "gz" }, /write "region"/],
])("refuses to format %j", (components, message) => {
  expect(() => Arn.format(components)).toThrow(message);
});

conformance("every name on Tencent's five pages survives a round trip", () => {
  const pages = [
    "resource-description.zh.md",
    "resource-description.en-older.md",
    "resource-description.en-2024.txt",
    "tcaplusdb-policy-syntax.zh.md",
    "tcv-resource-types.zh.md",
  ];
  const names = pages
    .flatMap((page) => sharedText(`reference/tencent-pages/${page}`).match(/qcs::[^\s"`|]+/g))
    .filter((name) => !name.includes("$account"));
  expect(names.length).toBeGreaterThan(40);
  expect(names.map((name) => Arn.format(Arn.parse(name)))).toEqual(names);
});
