{-# OPTIONS --safe #-}

-- Finite relations as rows of bits. What a list lacks is false, so an empty row costs nothing.
module Relational.Matrix where

open import Prelude
open import Prelude.Table
open import Relational.Model using (Relation; Path; edge; _then_; _⊆_)

Row Matrix : Set
Row = List Bool
Matrix = List Row

has : Matrix → Nat → Nat → Bool
has m a b = at false (at [] m a) b

Has : Matrix → Relation
Has m a b = So (has m a b)

cons : Bool → Row → Row
cons true r = true ∷ r
cons false [] = []
cons false r@(_ ∷ _) = false ∷ r

cons-at : ∀ x r b → at false (cons x r) b ≡ at false (x ∷ r) b
cons-at true r b = refl
cons-at false [] zero = refl
cons-at false [] (suc b) = refl
cons-at false (_ ∷ _) b = refl

private
  join meet minus : Row → Row → Row
  join [] s = s
  join r@(_ ∷ _) [] = r
  join (x ∷ r) (y ∷ s) = (x ∨ y) ∷ join r s
  meet [] _ = []
  meet (_ ∷ _) [] = []
  meet (x ∷ r) (y ∷ s) = cons (x ∧ y) (meet r s)
  minus [] _ = []
  minus r@(_ ∷ _) [] = r
  minus (x ∷ r) (y ∷ s) = cons (x ∧ not y) (minus r s)

  ∨-false : ∀ x → x ≡ (x ∨ false)
  ∨-false true = refl
  ∨-false false = refl

  ∧-false : ∀ x → false ≡ (x ∧ false)
  ∧-false true = refl
  ∧-false false = refl

  ∧-true : ∀ x → x ≡ (x ∧ true)
  ∧-true true = refl
  ∧-true false = refl

  join-at : ∀ r s b → at false (join r s) b ≡ (at false r b ∨ at false s b)
  join-at [] s b = refl
  join-at (_ ∷ _) [] b = ∨-false _
  join-at (_ ∷ r) (_ ∷ s) zero = refl
  join-at (_ ∷ r) (_ ∷ s) (suc b) = join-at r s b

  meet-at : ∀ r s b → at false (meet r s) b ≡ (at false r b ∧ at false s b)
  meet-at [] s b = refl
  meet-at (_ ∷ _) [] b = ∧-false _
  meet-at (x ∷ r) (y ∷ s) zero = cons-at (x ∧ y) _ 0
  meet-at (x ∷ r) (y ∷ s) (suc b) = trans (cons-at (x ∧ y) _ (suc b)) (meet-at r s b)

  minus-at : ∀ r s b → at false (minus r s) b ≡ (at false r b ∧ not (at false s b))
  minus-at [] s b = refl
  minus-at (_ ∷ _) [] b = ∧-true _
  minus-at (x ∷ r) (y ∷ s) zero = cons-at (x ∧ not y) _ 0
  minus-at (x ∷ r) (y ∷ s) (suc b) = trans (cons-at (x ∧ not y) _ (suc b)) (minus-at r s b)

union intersection difference : Matrix → Matrix → Matrix
union [] n = n
union m@(_ ∷ _) [] = m
union (r ∷ m) (s ∷ n) = join r s ∷ union m n
intersection [] _ = []
intersection (_ ∷ _) [] = []
intersection (r ∷ m) (s ∷ n) = meet r s ∷ intersection m n
difference [] _ = []
difference m@(_ ∷ _) [] = m
difference (r ∷ m) (s ∷ n) = minus r s ∷ difference m n

union-has : ∀ m n a b → has (union m n) a b ≡ (has m a b ∨ has n a b)
union-has [] n a b = refl
union-has (_ ∷ _) [] a b = ∨-false _
union-has (r ∷ m) (s ∷ n) zero b = join-at r s b
union-has (r ∷ m) (s ∷ n) (suc a) b = union-has m n a b

intersection-has : ∀ m n a b → has (intersection m n) a b ≡ (has m a b ∧ has n a b)
intersection-has [] n a b = refl
intersection-has (_ ∷ _) [] a b = ∧-false _
intersection-has (r ∷ m) (s ∷ n) zero b = meet-at r s b
intersection-has (r ∷ m) (s ∷ n) (suc a) b = intersection-has m n a b

difference-has : ∀ m n a b → has (difference m n) a b ≡ (has m a b ∧ not (has n a b))
difference-has [] n a b = refl
difference-has (_ ∷ _) [] a b = ∧-true _
difference-has (r ∷ m) (s ∷ n) zero b = minus-at r s b
difference-has (r ∷ m) (s ∷ n) (suc a) b = difference-has m n a b

private
  -- The union of the rows that a row selects.
  image : Row → Matrix → Row
  image [] _ = []
  image (_ ∷ _) [] = []
  image (false ∷ r) (_ ∷ n) = image r n
  image (true ∷ r) (s ∷ n) = join s (image r n)

  image-sound : ∀ r n b → So (at false (image r n) b) → ∃ λ c → So (at false r c) × Has n c b
  image-sound (false ∷ r) (_ ∷ n) b ok = let c , found = image-sound r n b ok in suc c , found
  image-sound (true ∷ r) (s ∷ n) b ok
    with ∨-split (at false s b) (trans (sym (join-at s (image r n) b)) ok)
  ... | inl first = 0 , refl , first
  ... | inr later = let c , found = image-sound r n b later in suc c , found

  image-complete : ∀ r n c b → So (at false r c) → Has n c b → So (at false (image r n) b)
  image-complete (true ∷ r) (s ∷ n) zero b _ q = trans (join-at s _ b) (∨-left _ q)
  image-complete (true ∷ r) (s ∷ n) (suc c) b p q =
    trans (join-at s _ b) (∨-right _ (image-complete r n c b p q))
  image-complete (false ∷ r) (_ ∷ n) (suc c) b p q = image-complete r n c b p q

compose : Matrix → Matrix → Matrix
compose m n = map (λ r → image r n) m

compose-has : ∀ m n a b → Has (compose m n) a b ⇔ ∃ λ c → Has m a c × Has n c b
compose-has m n a b rewrite at-map (λ r → image r n) [] m a =
  image-sound (at [] m a) n b , λ (c , p , q) → image-complete (at [] m a) n c b p q

private
  -- Puts an empty column in front.
  shift : Matrix → Matrix
  shift = map (cons false)

  shift-has : ∀ m a b → has (shift m) a b ≡ at false (false ∷ at [] m a) b
  shift-has m a b rewrite at-map (cons false) [] m a = cons-at false (at [] m a) b

  prepend : Row → Matrix → Matrix
  prepend [] m = shift m
  prepend (x ∷ column) [] = cons x [] ∷ prepend column []
  prepend (x ∷ column) (r ∷ m) = cons x r ∷ prepend column m

  prepend-has : ∀ column m a b → has (prepend column m) a b ≡ at false (at false column a ∷ at [] m a) b
  prepend-has [] m a b = shift-has m a b
  prepend-has (x ∷ column) [] zero b = cons-at x [] b
  prepend-has (x ∷ column) [] (suc a) b = prepend-has column [] a b
  prepend-has (x ∷ column) (r ∷ m) zero b = cons-at x r b
  prepend-has (x ∷ column) (r ∷ m) (suc a) b = prepend-has column m a b

transpose : Matrix → Matrix
transpose = foldr prepend []

transpose-has : ∀ m a b → has (transpose m) a b ≡ has m b a
transpose-has [] a b = refl
transpose-has (r ∷ m) a zero = prepend-has r (transpose m) a 0
transpose-has (r ∷ m) a (suc b) = trans (prepend-has r (transpose m) a (suc b)) (transpose-has m a b)

-- The identity on the events whose rows are not empty.
origins : Matrix → Matrix
origins [] = []
origins (r ∷ m) = cons (any id r) [] ∷ shift (origins m)

origins-has : ∀ m a b → Has (origins m) a b ⇔ a ≡ b × ∃ (Has m a)
origins-has m a b =
  (λ ok → let equal , some = ∧-split (a == b) (trans (sym (diagonal m a b)) ok)
          in ==-sound a b equal , any-at id false (at [] m a) some) ,
  λ { (refl , c , ok) →
        trans (diagonal m a a) (∧-intro (==-refl a) (at-any id false (at [] m a) c refl ok)) }
  where
  diagonal : ∀ m a b → has (origins m) a b ≡ (a == b ∧ any id (at [] m a))
  diagonal [] a b = ∧-false _
  diagonal (r ∷ m) zero zero = cons-at (any id r) [] 0
  diagonal (r ∷ m) zero (suc b) = cons-at (any id r) [] (suc b)
  diagonal (r ∷ m) (suc a) zero = shift-has (origins m) a 0
  diagonal (r ∷ m) (suc a) (suc b) = trans (shift-has (origins m) a (suc b)) (diagonal m a b)

inhabited : Matrix → Bool
inhabited = any (any id)

inhabited-sound : ∀ m → So (inhabited m) → ∃ λ a → ∃ (Has m a)
inhabited-sound m ok = let a , some = any-at (any id) [] m ok in a , any-at id false (at [] m a) some

inhabited-complete : ∀ m a b → Has m a b → So (inhabited m)
inhabited-complete m a b ok = at-any (any id) [] m a refl (at-any id false (at [] m a) b refl ok)

within : Matrix → Matrix → Bool
within m n = not (inhabited (difference m n))

within-sound : ∀ m n → So (within m n) → Has m ⊆ Has n
within-sound m n ok a b p with has n a b in lacks
... | true = refl
... | false = ⊥-elim (not-elim ok (inhabited-complete (difference m n) a b
  (trans (difference-has m n a b) (∧-intro p (cong not lacks)))))

private
  only : {A : Set} → A → Nat → A → List A
  only d zero x = x ∷ []
  only d (suc i) x = d ∷ only d i x

  only-at : ∀ {A : Set} (d : A) i x j → at d (only d i x) j ≡ (if i == j then x else d)
  only-at d zero x zero = refl
  only-at d zero x (suc j) = refl
  only-at d (suc i) x zero = refl
  only-at d (suc i) x (suc j) = only-at d i x j

point : Nat → Nat → Matrix
point a b = only [] a (only false b true)

point-sound : ∀ a b x y → Has (point a b) x y → a ≡ x × b ≡ y
point-sound a b x y ok rewrite only-at [] a (only false b true) x with a == x in first
... | true rewrite only-at false b true y with b == y in second
...   | true = ==-sound a x first , ==-sound b y second

full : Nat → Matrix
full n = tabulate n λ _ → tabulate n λ _ → true

full-has : ∀ n a b → has (full n) a b ≡ (a <ᵇ n ∧ b <ᵇ n)
full-has n a b rewrite at-tabulate [] n (λ _ → tabulate n λ _ → true) a with a <ᵇ n
... | false = refl
... | true rewrite at-tabulate false n (λ _ → true) b with b <ᵇ n
...   | true = refl
...   | false = refl

-- Warshall's algorithm: each event in turn may be passed through.
private
  extend : Nat → Row → Row → Row
  extend k onwards r = if at false r k then join r onwards else r

  spread : Nat → Row → Matrix → Matrix
  spread k [] m = m
  spread k onwards@(_ ∷ _) m = map (extend k onwards) m

  spread-has : ∀ k s m a b → has (spread k s m) a b ≡ (has m a b ∨ has m a k ∧ at false s b)
  spread-has k [] m a b rewrite sym (∧-false (has m a k)) = ∨-false _
  spread-has k s@(_ ∷ _) m a b rewrite at-map (extend k s) [] m a with has m a k
  ... | true = join-at (at [] m a) s b
  ... | false = ∨-false _

  through : Nat → Matrix → Matrix
  through k m = spread k (at [] m k) m

  module _ (k : Nat) (m : Matrix) where
    kept : ∀ {a b} → Has m a b → Has (through k m) a b
    kept {a} {b} p = trans (spread-has k (at [] m k) m a b) (∨-left _ p)

    added : ∀ {a b} → Has m a k → Has m k b → Has (through k m) a b
    added {a} {b} p q = trans (spread-has k (at [] m k) m a b) (∨-right _ (∧-intro p q))

    origin : ∀ a b → Has (through k m) a b → Has m a b ⊎ Has m a k × Has m k b
    origin a b p with ∨-split (has m a b) (trans (sym (spread-has k (at [] m k) m a b)) p)
    ... | inl old = inl old
    ... | inr new = inr (∧-split (has m a k) new)

  module _ (m : Matrix) where
    grows : ∀ ks → Has m ⊆ Has (foldr through m ks)
    grows [] a b p = p
    grows (k ∷ ks) a b p = kept k (foldr through m ks) (grows ks a b p)

    paths : ∀ ks → Has (foldr through m ks) ⊆ Path (Has m)
    paths [] a b p = edge p
    paths (k ∷ ks) a b p with origin k (foldr through m ks) a b p
    ... | inl old = paths ks a b old
    ... | inr (out , back) = paths ks a k out then paths ks k b back

    passes : ∀ ks {j} → j ∈ ks → ∀ a b → let n = foldr through m ks in
      Has n a j → Has n j b → Has n a b
    passes (k ∷ ks) {j} i a b p q
      with i | origin k (foldr through m ks) a j p | origin k (foldr through m ks) j b q
    ... | here | inl x | inl y = added k (foldr through m ks) x y
    ... | here | inl x | inr (_ , y) = added k (foldr through m ks) x y
    ... | here | inr (x , _) | inl y = added k (foldr through m ks) x y
    ... | here | inr (x , _) | inr (_ , y) = added k (foldr through m ks) x y
    ... | there l | inl x | inl y = kept k (foldr through m ks) (passes ks l a b x y)
    ... | there l | inl x | inr (y , z) = added k (foldr through m ks) (passes ks l a k x y) z
    ... | there l | inr (x , y) | inl z = added k (foldr through m ks) x (passes ks l k b y z)
    ... | there l | inr (x , _) | inr (_ , y) = added k (foldr through m ks) x y

    starts : ∀ {a b} → Path (Has m) a b → a < length m
    starts {a} {b} (edge p) = <ᵇ-sound a _ (at-inside (λ r → at false r b) [] m a refl p)
    starts (p then _) = starts p

closure : Matrix → Matrix
closure m = foldr through m (upTo (length m))

closure-sound : ∀ m → Has (closure m) ⊆ Path (Has m)
closure-sound m = paths m (upTo (length m))

closure-complete : ∀ m {a b} → Path (Has m) a b → Has (closure m) a b
closure-complete m (edge p) = grows m (upTo (length m)) _ _ p
closure-complete m (p then q) =
  passes m (upTo (length m)) (∈-upTo (starts m q)) _ _ (closure-complete m p) (closure-complete m q)
