import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { ApiError, newAccount } from "./account";
import { camApi } from "./cam-api";
import { bucketPolicyApi, organizationApi, tagApi } from "./other-apis";

/** Plays the proxy through which the provider reaches Tencent's APIs. It answers by itself and opens no connection. */
export async function startStandIn() {
  const account = newAccount();
  const apis = {
    "cam.api.invalid": camApi(account),
    "tag.api.invalid": tagApi(account),
    "organization.api.invalid": organizationApi(account),
  };
  const calls = [];
  const refused = [];

  function answer({ method, url, headers }, body): [number, string] {
    const { hostname, search } = new URL(url, `http://${headers.host}`);
    if (hostname.endsWith(".cos.invalid") && /^\?policy=?$/.test(search)) {
      calls.push({ action: `${method} policy` });
      return bucketPolicyApi(account, method, hostname.split(".")[0], body);
    }
    const action = headers["x-tc-action"];
    let response;
    try {
      if (!apis[hostname]?.[action]) {
        refused.push(`${hostname} ${action}`);
        throw new ApiError("InvalidAction");
      }
      const request = JSON.parse(body);
      calls.push({ action, request });
      response = apis[hostname][action](request);
    } catch (error) {
      response = {
        Error: { Code: error instanceof ApiError ? error.code : "InvalidParameter", Message: error.message },
      };
    }
    // The provider retries any other status for minutes.
    return [200, JSON.stringify({ Response: { ...response, RequestId: "stand-in" } })];
  }

  const server = createServer(async (request, response) => {
    const [status, body] = answer(request as any, await text(request));
    response.writeHead(status).end(body);
  });
  server.on("connect", (request, socket) => {
    refused.push(`CONNECT ${request.url}`);
    socket.end("HTTP/1.1 403 Forbidden\r\n\r\n");
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const stop = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return { account, cam: apis["cam.api.invalid"], calls, refused, port: (server.address() as any).port, stop };
}
