package org.ctmcmc.api.data;

/**
 * A setting, table or stored run that cannot be used. The message is one line that names the cause.
 */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Reports the cause to the user. */
  public BadInputException(String message) {
    super(message);
  }

  /** Reports the cause to the user, and keeps the failure behind it. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
