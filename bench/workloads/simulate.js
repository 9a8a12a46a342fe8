/** Prints decisions a second, for an identity with 20 policies and a mix of allowed and refused requests. */
const { Condition, PolicyDocument, Simulator } = require("../../dist/core");

const POLICIES = 20;
const DECISIONS = 500_000;
const principal = { ownerUin: "100000000001", uin: "100000000011" };
const table = (n) => `qcs::tcaplusdb:ap-shanghai:uin/100000000001:table/tcaplus-${n}`;

const identityPolicies = Array.from({ length: POLICIES }, (_, p) => {
  const document = new PolicyDocument();
  for (let n = p * 10; n < p * 10 + 8; n++)
    document.allow({ actions: ["tcaplusdb:DescribeTables", "tcaplusdb:Modify*"], resources: [table(n)] });
  return document
    .allow({
      actions: ["tcaplusdb:*"],
      resources: [table(`${p}-*`)],
      conditions: [Condition.sourceIp("203.0.113.0/24")],
    })
    .deny({ actions: ["tcaplusdb:Delete*"], resources: [table(p * 10)] });
});

const actions = ["tcaplusdb:DescribeTables", "tcaplusdb:ModifyTables", "tcaplusdb:DeleteTables"];
const requests = Array.from({ length: 3000 }, (_, i) => ({
  principal,
  action: actions[i % actions.length],
  resource: table(i % 7 === 0 ? `${i % POLICIES}-${i}` : (i * 37) % 250),
  context: { "qcs:ip": `203.0.${113 + (i % 2)}.${i % 256}` },
}));

const simulator = new Simulator({ identityPolicies });
const outcomes = new Set();
const start = performance.now();
for (let i = 0; i < DECISIONS; i++) outcomes.add(simulator.decide(requests[i % requests.length]).outcome);
const seconds = (performance.now() - start) / 1000;

if ([...outcomes].sort().join() !== "allow,explicit-deny,implicit-deny") throw new Error("the mix of outcomes changed");
console.log(DECISIONS / seconds);
