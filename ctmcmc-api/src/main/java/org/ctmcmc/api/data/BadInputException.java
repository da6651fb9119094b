package org.ctmcmc.api.data;

import org.ctmcmc.api.message.Message;

/**
 * A setting, table or stored run that cannot be used. The message is one line that names the cause.
 */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final Message message;

  /** Reports the cause to the user. */
  public BadInputException(String message) {
    this(Message.of("%s", message));
  }

  /** Reports a cause that names settings or Java calls. */
  public BadInputException(Message message) {
    super(message.toString());
    this.message = message;
  }

  /** Reports the cause to the user, and keeps the failure behind it. */
  public BadInputException(String message, Throwable cause) {
    this(message);
    initCause(cause);
  }

  /** The message, for a program that has its own names for the settings and calls in it. */
  public Message message() {
    return message;
  }
}
