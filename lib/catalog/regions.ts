import { words } from "./words";

/** Regions open and close, so a name that is not here is not wrong. */
export const REGIONS: ReadonlySet<string> = new Set(
  words(`
  ap-guangzhou ap-shanghai ap-nanjing ap-beijing ap-chengdu ap-chongqing ap-hongkong ap-singapore ap-jakarta
  ap-seoul ap-tokyo ap-mumbai ap-bangkok na-toronto sa-saopaulo na-siliconvalley na-ashburn eu-frankfurt
  eu-moscow ap-taipei ap-shenzhen-fsi ap-shanghai-fsi ap-beijing-fsi ap-beijing-1 ap-guangzhou-open ap-shenzhen
  ap-tianjin ap-qingyuan ap-shanghai-adc ap-wuhan-ec ap-shijiazhuang-ec ap-jinan-ec ap-hefei-ec ap-hangzhou-ec
  ap-fuzhou-ec ap-changsha-ec ap-xibei-ec ap-zhengzhou-ec ap-xian-ec ap-shenyang-ec`),
);

/** CAM's old spellings, still common in Tencent's examples. */
export const SHORT_REGIONS: ReadonlyMap<string, string> = new Map([
  ["gz", "ap-guangzhou"],
  ["sh", "ap-shanghai"],
  ["bj", "ap-beijing"],
  ["cd", "ap-chengdu"],
  ["hk", "ap-hongkong"],
  ["sg", "ap-singapore"],
  ["ca", "na-toronto"],
  ["de", "eu-frankfurt"],
  ["tj", "ap-tianjin"],
  ["shjr", "ap-shanghai-fsi"],
]);
