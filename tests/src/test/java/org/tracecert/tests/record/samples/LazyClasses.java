package org.tracecert.tests.record.samples;

/**
 * Two threads use classes that neither has initialised. The property {@code first} says which gets
 * there first. The argument {@code racy} adds a race that the first one's initialising could hide.
 */
public final class LazyClasses {
  private static int setting;

  private LazyClasses() {}

  private enum Colour {
    RED,
    GREEN
  }

  private static class Base {
    static final Box SHARED = new Box();

    static {
      SHARED.content = setting;
    }
  }

  private static final class Holder extends Base {
    static final int[] TABLE = {SHARED.read(), Colour.values().length};

    private Holder(int unused) {}
  }

  private static int use(Colour colour) {
    new Holder(setting);
    return switch (colour) {
      case RED -> Holder.TABLE[0];
      case GREEN -> Holder.TABLE[1] + Base.SHARED.read();
    };
  }

  public static void main(String[] arguments) throws InterruptedException {
    setting = 1;
    boolean racy = arguments.length > 0;
    Box box = new Box();
    StringBuilder unseenTurns = new StringBuilder();
    Scene[] users = new Scene[2];
    for (int i = 0; i < 2; i++) {
      int turn = Integer.getInteger("first") == i ? 0 : 1;
      users[i] =
          () -> {
            Scene.until(() -> unseenTurns.length() >= turn);
            if (racy && turn == 0) {
              box.write();
            }
            use(Colour.RED);
            use(Colour.GREEN);
            box.read();
            unseenTurns.append('.');
          };
    }
    Scene.together(users);
  }
}
