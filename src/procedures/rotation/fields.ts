import { choiceField } from "../../conversation/fields.ts";
import type { Field } from "../../conversation/form.ts";
import type { OrderView } from "./view.ts";
import { isUnderWay, viewRotation } from "./view.ts";
import { describeOrder } from "./wording.ts";

export function orderField(fits: (order: OrderView) => boolean): Field {
  return choiceField("order", "Order", async (op) =>
    (await viewRotation(op)).orders.filter(fits).map((order) => ({
      value: String(order.code),
      label: `${order.code} ${describeOrder(order)}`,
      hint: order.holder?.name,
    })),
  );
}

export const FILLED_ORDER = orderField((order) => order.state === "filled" && isUnderWay(order));
