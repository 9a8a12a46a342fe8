import { request } from "node:http";
import { allow } from "../support/policies";
import { startStandIn } from "./stand-in";

let standIn;
beforeAll(async () => (standIn = await startStandIn()));
afterAll(() => standIn.stop());

const documentOf = (...statement) => JSON.stringify({ version: "2.0", statement });

test.each([
  [{ PolicyName: "a b" }, "InvalidParameter.PolicyNameError"],
  [{ PolicyName: "ReadOnlyAccess" }, "FailedOperation.PolicyNameInUse"],
  [{ Description: "中".repeat(101) }, "InvalidParameter.DescriptionLengthOverlimit"],
  [{ PolicyDocument: documentOf(allow(["a".repeat(6144)], ["*"])) }, "InvalidParameter.PolicyDocumentLengthOverLimit"],
  [{ PolicyDocument: documentOf(allow(["*"], ["qcs:id/0:cvm:::*"])) }, "InvalidParameter.ResourceProjectError"],
  [{ PolicyDocument: documentOf() }, "InvalidParameter.StatementError"],
])("the stand-in enforces a documented limit, case %#", (fault, code) => {
  expect(() =>
    standIn.cam.CreatePolicy({ PolicyName: "p", PolicyDocument: documentOf(allow(["*"], ["*"])), ...fault }),
  ).toThrow(code);
});

test("the stand-in refuses CONNECT, and forwards nothing", async () => {
  const send = (method, path, event) =>
    new Promise<any>((resolve) =>
      request({ host: "127.0.0.1", port: standIn.port, method, path }).on(event, resolve).end(),
    );
  expect((await send("CONNECT", "other.invalid:443", "connect")).statusCode).toBe(403);
  (await send("GET", "http://other.invalid/", "response")).resume();
  expect(standIn.refused).toEqual(["CONNECT other.invalid:443", "other.invalid undefined"]);
});
