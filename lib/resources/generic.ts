import type { Construct } from "constructs";
import { APP_ID_SERVICES } from "../catalog/services";
import { CamError, quote } from "../language/errors";
import { checkId } from "../language/ids";
import { isOpaque } from "../language/opaque";
import { refuseUnknownProps } from "../language/props";
import { ACCOUNT_PROPS } from "../terraform/account";
import { expression } from "../terraform/expression";
import { StackValues } from "../terraform/stack-values";
import { type ResourceProps, TypedResource } from "./typed-resource";

export interface GenericResourceProps extends ResourceProps {
  /** The product's abbreviation in CAM, such as `cvm`. */
  readonly service: string;
  /** What the last segment starts with, such as `instance`. */
  readonly type: string;
  /** An id, a path such as `a/b`, or `"*"` for all of the type. */
  readonly id: string;
  /** How the name states its owner. By default `uid` for COS and its kin, and otherwise `uin`. */
  readonly accountKind?: "uin" | "uid" | "none";
  /** For `uid`. By default the account's. */
  readonly appId?: string;
}

/** `qcs::service:region:account:type/id`, for whatever the catalogue lacks. For a global resource, pass `region: "*"`. */
export class GenericResource extends TypedResource {
  constructor(scope: Construct, id: string, props: GenericResourceProps) {
    super(scope, id, (self) => {
      refuseUnknownProps(props, ["service", "type", "id", "accountKind", ...ACCOUNT_PROPS]);
      const given = checkId("service", props.service);
      // An empty segment means every service, so a token that turns out empty must fail the plan.
      const service = isOpaque(given) ? expression`coalesce(${given})` : given;
      const path = `${checkId("type", props.type, { path: true })}/${checkId("id", props.id, { path: true })}`;
      const kind = props.accountKind ?? (APP_ID_SERVICES.has(service) ? "uid" : "uin");
      const values = new StackValues(self, props);
      const accounts = { uin: () => `uin/${values.ownerUin()}`, uid: () => `uid/${values.appId()}`, none: () => "" };
      if (!Object.hasOwn(accounts, kind))
        throw new CamError(`accountKind is ${quote(kind)}; write "uin", "uid" or "none".`);
      const region = values.region();
      return () => `qcs::${service}:${region}:${accounts[kind]()}:${path}`;
    });
  }
}
