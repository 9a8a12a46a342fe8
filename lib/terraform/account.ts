import type { TerraformProvider } from "cdktf";
import { Construct, type IConstruct } from "constructs";
import { at, CamError, quote } from "../language/errors";
import { checkDigits, checkId } from "../language/ids";
import { refuseUnknownProps } from "../language/props";
import { checkProvider, credentialsOf } from "./providers";

/** Where a resource lives. What is left out comes from the nearest `Account`, and then from the provider. */
export interface AccountProps {
  /** The root account's id. Never a sub-user's. */
  readonly ownerUin?: string;
  /** The root account's APPID, by which COS knows it. */
  readonly appId?: string;
  /** Such as `ap-shanghai`, or `"*"` for every region. */
  readonly region?: string;
  /** A provider of type `tencentcloud`, usually one with an alias. */
  readonly provider?: TerraformProvider;
}

export const ACCOUNT_PROPS: readonly string[] = ["ownerUin", "appId", "region", "provider"];

export function checkAccountProps({ ownerUin, appId, region, provider }: AccountProps): AccountProps {
  return {
    ownerUin: ownerUin === undefined ? undefined : checkDigits("ownerUin", ownerUin),
    appId: appId === undefined ? undefined : checkDigits("appId", appId),
    region: region === undefined ? undefined : checkId("region", region),
    provider: checkProvider(provider),
  };
}

/**
 * Fills the gaps in `inner` from `outer`. An id says nothing of another account, and a region nothing of another
 * provider, so neither is carried across such a change.
 */
export function inherit(inner: AccountProps, outer: AccountProps): AccountProps {
  const { provider } = inner;
  const otherProvider = provider !== undefined && provider !== outer.provider;
  // Asked only when there is an id to drop: in a stack without a default provider, it walks the whole stack.
  const signsInOtherwise =
    otherProvider &&
    (outer.ownerUin !== undefined || outer.appId !== undefined) &&
    credentialsOf(provider.cdktfStack, provider) !== credentialsOf(provider.cdktfStack, outer.provider);
  const contradicts = (key: "ownerUin" | "appId"): boolean => !!inner[key] && !!outer[key] && inner[key] !== outer[key];
  const otherAccount = contradicts("ownerUin") || contradicts("appId") || signsInOtherwise;
  return {
    ownerUin: inner.ownerUin ?? (otherAccount ? undefined : outer.ownerUin),
    appId: inner.appId ?? (otherAccount ? undefined : outer.appId),
    region: inner.region ?? (otherProvider ? undefined : outer.region),
    provider: inner.provider ?? outer.provider,
  };
}

const accounts = new WeakMap<IConstruct, { path: string; props: AccountProps }>();
/** For each scope, the first construct in it that asked for its account. */
const dependants = new WeakMap<IConstruct, IConstruct>();
const NO_ACCOUNT: AccountProps = {};

function covering(scope: IConstruct | undefined): AccountProps {
  if (!scope) return NO_ACCOUNT;
  const own = accounts.get(scope);
  return own ? inherit(own.props, covering(scope.node.scope)) : covering(scope.node.scope);
}

/** What the accounts around `construct` say. From now on, no new account may change that. */
export function accountAround(construct: IConstruct): AccountProps {
  const { scope } = construct.node;
  if (scope && !dependants.has(scope)) dependants.set(scope, construct);
  return covering(scope);
}

/** States the account, region and provider of everything inside `scope`. Make it before those constructs. */
export class Account extends Construct {
  constructor(scope: Construct, id: string, props: AccountProps = {}) {
    super(scope, id);
    at(this, () => {
      refuseUnknownProps(props, ACCOUNT_PROPS);
      const other = accounts.get(scope);
      if (other)
        throw new CamError(
          `${quote(other.path)} already covers this scope; put each Account in a Construct of its own.`,
        );
      const earlier = scope.node.findAll().flatMap((construct) => dependants.get(construct) ?? []);
      const before = earlier.map((construct) => Object.values(covering(construct.node.scope)));
      accounts.set(scope, { path: this.node.path, props: checkAccountProps(props) });
      const missed = earlier.find((construct, i) =>
        Object.values(covering(construct.node.scope)).some((value, j) => value !== before[i]![j]),
      );
      if (!missed) return;
      accounts.delete(scope);
      throw new CamError(
        `${quote(missed.node.path)} was made before this Account, which would have covered it; create the Account first.`,
      );
    });
  }
}
