package org.ctmcmc.examples.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** Invented house prices, in thousands: the files in ctmcmc-examples/data. */
public final class Houses {
  private static final String[] DISTRICTS = {"centre", "harbour", "hills", "suburb"};
  private static final double[] PRICE_PER_AREA = {4.2, 3.4, 2.9, 2.1};
  private static final double NOISE_SD = 20;

  private Houses() {}

  /** Writes houses.csv, and new-houses.csv with no prices, into a folder. */
  public static void write(Path folder) throws IOException {
    // The algorithms of this generator are specified, so every Java writes the same files.
    Random random = new Random(1);
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("houses.csv"), csv(400, true, random));
    Files.writeString(folder.resolve("new-houses.csv"), csv(5, false, random));
  }

  /** The street number has no bearing on the price. */
  private static String csv(int rows, boolean priced, Random random) {
    StringBuilder text = new StringBuilder("district,area,age,garden,street_number");
    text.append(priced ? ",price\n" : "\n");
    for (int row = 0; row < rows; row++) {
      int district = random.nextInt(DISTRICTS.length);
      int area = 40 + random.nextInt(141);
      int age = random.nextInt(101);
      boolean garden = random.nextBoolean();
      int streetNumber = 1 + random.nextInt(120);
      double ageFactor = 0.85 + (age - 55) * (age - 55) / 10_000.0;
      double price = 40 + PRICE_PER_AREA[district] * area * ageFactor + (garden ? 35 : 0);
      text.append(DISTRICTS[district] + "," + area + "," + age + "," + garden + "," + streetNumber);
      text.append(
          priced ? "," + Math.round(price + NOISE_SD * random.nextGaussian()) + "\n" : "\n");
    }
    return text.toString();
  }
}
