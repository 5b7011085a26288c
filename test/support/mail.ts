import { createTransport } from "nodemailer";
import { freePort } from "../../src/kernel/free-port.ts";

/** Opens a center that receives mail, and gives it with a way to send it some. */
export async function withMail(open, options) {
  const port = await freePort();
  const center = await open({
    ...options,
    settings: { SMTP_LISTEN_PORT: String(port), SMTP_LISTEN_DOMAIN: "in.example.org" },
  });
  const transport = createTransport({ host: "127.0.0.1", port });
  return { center, send: (mail) => transport.sendMail({ from: "cad@example.org", ...mail }) };
}

export const replyAddressOf = ({ raw }) => /^Reply-To:\s+<?([^\s>]+)/im.exec(raw)[1];
