import { Condition, type OneOrMany } from "./condition";
import { CamError, quote } from "./errors";
import { checkDigits, checkId, checkText } from "./ids";
import { refuseUnknownProps, toArray } from "./props";

/** The key under which a policy lists a principal. */
export type PrincipalType = "qcs" | "service" | "federated";

export const PRINCIPAL_TYPES: readonly PrincipalType[] = ["qcs", "service", "federated"];
export const ANYONE = "qcs::cam::anyone:anyone";

export interface OidcPrincipalProps {
  /** The root account in which the provider is registered. */
  readonly ownerUin: string;
  /** The provider's name in CAM. */
  readonly providerName: string;
  /** The provider's URL, which tokens carry as `iss`. */
  readonly issuer: string;
  /** The client ids that tokens may carry as `aud`. */
  readonly audience: OneOrMany<string>;
  /** The subjects that may assume the role; `*` in one is a wildcard. Without it, every subject of the issuer may. */
  readonly subject?: OneOrMany<string>;
}

function inAccount(ownerUin: string, path: string): string {
  return `qcs::cam::uin/${checkDigits("ownerUin", ownerUin)}:${path}`;
}

function claim(label: string, values: OneOrMany<string>): string[] {
  return toArray(values).map((value) => (value?.startsWith?.("#{") ? value : checkText(label, value)));
}

/** Whom a trust or bucket policy is about. */
export class Principal {
  private constructor(
    readonly type: PrincipalType,
    readonly id: string,
    /** Conditions without which this principal means something wider. Its statement takes them on. */
    readonly conditions: readonly Condition[] = [],
  ) {
    Object.freeze(conditions);
    Object.freeze(this);
  }

  /** Any principal, as a policy spells it. */
  static of(type: PrincipalType, id: string): Principal {
    if (!PRINCIPAL_TYPES.includes(type)) {
      throw new CamError(`the principal's type is ${quote(type)}; write "qcs", "service" or "federated".`);
    }
    if (typeof id !== "string" || id === "") throw new CamError(`a principal is ${quote(id)}; pass its name.`);
    return new Principal(type, id);
  }

  /** A root account. Its sub-users also need their own account's permission. */
  static account(ownerUin: string): Principal {
    return new Principal("qcs", inAccount(ownerUin, "root"));
  }

  /** One sub-user of a root account. */
  static user(ownerUin: string, uin: string): Principal {
    return new Principal("qcs", inAccount(ownerUin, `uin/${checkDigits("uin", uin)}`));
  }

  /** A Tencent Cloud service by its whole name. Some end in `.qcloud.com`, others in `.cloud.tencent.com`. */
  static service(name: string): Principal {
    return new Principal("service", checkId("the service's name", name));
  }

  /** The users of a SAML identity provider that is registered in CAM. */
  static saml(ownerUin: string, providerName: string): Principal {
    return new Principal("federated", inAccount(ownerUin, `saml-provider/${checkId("providerName", providerName)}`));
  }

  /** The holders of tokens from an OIDC identity provider that is registered in CAM. */
  static oidc(props: OidcPrincipalProps): Principal {
    refuseUnknownProps(props, ["ownerUin", "providerName", "issuer", "audience", "subject"]);
    const conditions = [
      Condition.stringEqual("oidc:iss", checkText("issuer", props.issuer)),
      Condition.stringEqual("oidc:aud", claim("audience", props.audience)),
    ];
    if (props.subject !== undefined) {
      const subjects = claim("subject", props.subject);
      const test = subjects.some((subject) => subject.includes("*")) ? Condition.stringLike : Condition.stringEqual;
      conditions.push(test("oidc:sub", subjects));
    }
    const provider = `oidc-provider/${checkId("providerName", props.providerName)}`;
    return new Principal("federated", inAccount(props.ownerUin, provider), conditions);
  }

  /** The public, unsigned requests included. For bucket policies. */
  static anyone(): Principal {
    return new Principal("qcs", ANYONE);
  }
}

export function isPublic({ type, id }: Principal): boolean {
  return type === "qcs" && (id === "*" || id === ANYONE || id === "qcs::cam::anonymous:anonymous");
}

/** `uin/N:root` and `uin/N:uin/N` are one principal. COS documents the second. */
export function canonicalPrincipalId(id: string): string {
  return id.replace(/^(qcs::cam::(uin\/[^:]+)):root$/, "$1:$2");
}

/** The `sts:` action by which this kind of principal assumes a role. */
export function assumeAction({ type, id }: Principal): string {
  if (type !== "federated") return "sts:AssumeRole";
  return id.includes(":oidc-provider/") ? "sts:AssumeRoleWithWebIdentity" : "sts:AssumeRoleWithSAML";
}
