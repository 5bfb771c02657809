package org.tracecert.smt.expressions;

/**
 * The reordering derivative in SMT-LIB. A script defines {@code swaps} for its relation. Every
 * recursion here ends, so each instance of an equation is true, whoever chose it.
 */
final class DerivativeDefinitions {
  /** Sorts and their constructors. A star has its body as both operands. */
  static final String DATATYPES =
      """
      (Mode (plain) (antimirov) (brzozowski))
      (Operator (choice) (chain) (fork) (loop))
      (Expr (zero) (one) (letter (code Int)) (node (op Operator) (left Expr) (right Expr)))
      (Exprs (none) (more (item Expr) (others Exprs)))
      """;

  /** Constructors that simplify, and the reorderable part (Definitions 5.13 and 5.30). */
  private static final String SYNTAX =
      """
      (define-fun has-op ((e Expr) (o Operator)) Bool (and ((_ is node) e) (= (op e) o)))
      (define-fun first ((e Expr)) Expr (ite (has-op e chain) (left e) e))
      (define-fun rest ((e Expr)) Expr (ite (has-op e chain) (right e) one))
      (define-fun-rec nullable ((e Expr)) Bool
        (ite (not ((_ is node) e)) (= e one)
        (ite (has-op e loop) true
        (ite (has-op e choice) (or (nullable (left e)) (nullable (right e)))
          (and (nullable (left e)) (nullable (right e)))))))
      (define-fun-rec make ((o Operator) (e Expr) (f Expr)) Expr
        (ite (= o choice) (ite (= e zero) f (ite (or (= f zero) (= e f)) e (node o e f)))
        (ite (= o loop) (ite (or (= e zero) (= e one)) one (ite (has-op e loop) e (node o e e)))
        (ite (or (= e zero) (= f one)) e
        (ite (or (= f zero) (= e one)) f
        (ite (and (= o chain) (has-op e chain)) (make o (left e) (make o (right e) f))
        (ite (and (= o chain) (has-op e loop) (= e (first f))) f (node o e f))))))))
      (define-fun-rec overtaken ((m Mode) (a Int) (later Expr)) Bool
        (ite ((_ is letter) later) (and (not (= m plain)) (swaps a (code later)))
        (ite ((_ is node) later)
          (and (overtaken m a (left later)) (overtaken m a (right later))) true)))
      (define-fun-rec reorderable ((m Mode) (e Expr) (later Expr)) Expr
        (ite ((_ is letter) e) (ite (overtaken m (code e) later) e zero)
        (ite ((_ is node) e)
          (make (op e) (reorderable m (left e) later) (reorderable m (right e) later)) e)))
      (define-fun simplified ((e Expr)) Expr (reorderable antimirov e one))
      """;

  /** Definition 5.19. Each function adds to the list that is its last argument. */
  private static final String DERIVATIVE =
      """
      (define-fun-rec listed ((e Expr) (es Exprs)) Bool
        (and ((_ is more) es) (or (= e (item es)) (listed e (others es)))))
      (define-fun-rec add ((m Mode) (e Expr) (es Exprs)) Exprs
        (ite (and (= m brzozowski) (has-op e choice)) (add m (left e) (add m (right e) es))
        (ite (or (= e zero) (listed e es)) es (more e es))))
      (define-fun-rec between ((m Mode) (o Operator) (l Expr) (ds Exprs) (r Expr) (es Exprs)) Exprs
        (ite ((_ is none) ds) es
          (add m (make o l (make o (item ds) r)) (between m o l (others ds) r es))))
      (define-fun-rec parts ((m Mode) (e Expr) (a Int)) Exprs
        (ite (= e (letter a)) (more one none)
        (ite (not ((_ is node) e)) none
        (ite (has-op e choice)
          (between m chain one (parts m (left e) a) one (parts m (right e) a))
        (ite (has-op e fork)
          (between m fork one (parts m (left e) a) (right e)
            (between m fork (left e) (parts m (right e) a) one none))
        (ite (has-op e loop)
          (between m chain (reorderable m e (letter a)) (parts m (left e) a) e none)
          (between m chain one (parts m (left e) a) (right e)
            (ite (= (reorderable m (left e) (letter a)) zero) none
              (between m chain
                (reorderable m (left e) (letter a)) (parts m (right e) a) one none)))))))))
      (define-fun-rec step ((m Mode) (es Exprs) (a Int)) Exprs
        (ite ((_ is none) es) none
          (between m chain one (parts m (item es) a) one (step m (others es) a))))
      (define-fun-rec some-nullable ((es Exprs)) Bool
        (and ((_ is more) es) (or (nullable (item es)) (some-nullable (others es)))))
      """;

  /**
   * A sufficient test for inclusion. {@code takes} looks in {@code passed t} for a factor of t that
   * supplies the first factor of s.
   */
  private static final String INCLUSION =
      """
      (define-fun-rec within ((m Mode) (s Expr) (t Expr)) Bool
        (or (= s t) (= s zero)
          (ite (= s one) (nullable t)
          (ite (has-op s choice)
            (or (and (has-op t chain) (takes m s one t))
              (and (within m (left s) t) (within m (right s) t)))
          (ite (has-op t choice) (or (within m s (left t)) (within m s (right t)))
          (ite (has-op t chain) (takes m s one t)
          (ite (has-op t loop)
            (or (within m s (left t))
              (and (or (has-op s loop) (has-op s chain))
                (within m (left s) t) (within m (right s) t)))
            (and (has-op t fork)
              (or (and (has-op s fork) (within m (left s) (left t)) (within m (right s) (right t)))
                (and (nullable (right t)) (within m s (left t)))
                (and (nullable (left t)) (within m s (right t))))))))))))
      (define-fun-rec takes ((m Mode) (s Expr) (passed Expr) (t Expr)) Bool
        (or
          (and (within m (first s) (first t))
            (within m (rest s) (make chain passed (ite (has-op (first t) loop) t (rest t)))))
          (and (has-op t chain) (not (= (reorderable m (left t) (first s)) zero))
            (takes m s (make chain passed (reorderable m (left t) (first s))) (right t)))))
      (define-fun-rec within-some ((m Mode) (s Expr) (ts Exprs)) Bool
        (and ((_ is more) ts) (or (within m s (item ts)) (within-some m s (others ts)))))
      (define-fun-rec covered ((m Mode) (ss Exprs) (ts Exprs)) Bool
        (or ((_ is none) ss)
          (and (or (listed (item ss) ts) (within-some m (item ss) ts)) (covered m (others ss) ts))))
      """;

  static final String FUNCTIONS = SYNTAX + DERIVATIVE + INCLUSION;

  private DerivativeDefinitions() {}
}
