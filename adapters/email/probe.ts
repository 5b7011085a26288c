import { promisify } from "node:util";
import type { SMTPTransportOptions } from "nodemailer";
import SMTPConnection, { type SMTPConnectionCustomAuthResponse } from "nodemailer/lib/smtp-connection";
import SMTPTransport from "nodemailer/lib/smtp-transport";

export type SmtpResponse = SMTPConnectionCustomAuthResponse;

/** Nodemailer lets a caller say its own commands only as a way of signing in. */
const OWN_COMMANDS = "X-PROBE";

/**
 * Connects and signs in as a send would, and gives the server's response to each command in turn.
 * It stops after a first command that is refused, since the others depend on it.
 */
export async function probe(options: SMTPTransportOptions, commands: readonly string[]): Promise<SmtpResponse[]> {
  const transport = new SMTPTransport(options);
  const responses: SmtpResponse[] = [];
  const socket = await promisify(transport.getSocket.bind(transport))(transport.options);
  const connection = new SMTPConnection({
    ...transport.options,
    ...socket,
    customAuth: {
      async [OWN_COMMANDS]({ sendCommand }) {
        for (const command of commands) {
          responses.push(await sendCommand(command));
          if (responses[0]?.status !== 250) return;
        }
      },
    },
  });
  const broken = new Promise<never>((_, reject) =>
    connection.on("error", reject).once("end", () => setImmediate(reject, new Error("Connection closed"))),
  );
  const converse = async (): Promise<void> => {
    const login = promisify(connection.login.bind(connection));
    await new Promise<void>((resolve, reject) =>
      connection.connect((error) => (error ? reject(error) : resolve())),
    );
    if (transport.auth && (connection.allowsAuth || transport.options.forceAuth)) await login(transport.auth);
    await login({ method: OWN_COMMANDS });
    connection.quit();
  };
  await Promise.race([converse(), broken]);
  return responses;
}
