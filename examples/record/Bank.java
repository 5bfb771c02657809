import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * Three tellers pay in money on a pool of threads. Each has a customer of their own. With the
 * argument "joint" they serve one account, and with "careless" they also forget its lock.
 */
public class Bank {
  static class Account {
    int balance;

    synchronized void deposit(int amount) {
      add(amount);
    }

    void add(int amount) {
      balance += amount;
    }
  }

  public static void main(String[] arguments) throws InterruptedException {
    String mode = arguments.length == 0 ? "separate" : arguments[0];
    Account[] accounts = {new Account(), new Account(), new Account()};
    ExecutorService tellers = Executors.newFixedThreadPool(3);
    for (int teller = 0; teller < 3; teller++) {
      Account account = accounts[mode.equals("separate") ? teller : 0];
      int amount = 10 * (teller + 1);
      tellers.submit(
          () -> {
            Thread.sleep((long) (20 * Math.random())); // The customer looks for their wallet.
            if (mode.equals("careless")) {
              account.add(amount);
            } else {
              account.deposit(amount);
            }
            return null;
          });
    }
    tellers.shutdown();
    tellers.awaitTermination(1, TimeUnit.MINUTES);
    int total = 0;
    for (Account account : accounts) {
      total += account.balance;
    }
    System.out.println("the bank holds " + total);
  }
}
