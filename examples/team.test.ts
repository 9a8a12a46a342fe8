import { Testing } from "cdktf";
import "cdktf-tencentcloud-cam/testing";
import { TeamStack } from "./team";

const { analysts, intern, orders } = new TeamStack(Testing.app(), "team");

test("analysts can read the orders table and cannot delete it", () => {
  expect(analysts).toBeAllowed("tcaplusdb:DescribeTables", orders);
  expect(analysts).toBeDenied("tcaplusdb:DeleteTables", orders);
});

test("analysts can list their own folder and no other", () => {
  const bucket = "qcs::cos:ap-shanghai:uid/1250000000:reports-1250000000/";
  expect(analysts).toBeAllowed("cos:GetBucket", bucket, { "cos:prefix": "daily%2F" });
  expect(analysts).toBeDenied("cos:GetBucket", bucket, { "cos:prefix": "payroll%2F" });
});

test("the boundary keeps the intern from writing", () => {
  expect(analysts).toBeAllowed("tcaplusdb:ModifyTables", orders);
  expect(intern).toBeDenied("tcaplusdb:ModifyTables", orders);
});
