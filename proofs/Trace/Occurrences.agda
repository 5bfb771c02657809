{-# OPTIONS --safe #-}

open import Prelude
open import Trace

-- What equivalence keeps of the occurrences of letters: their number, and the order of those that
-- can never be swapped. The occurrences of a letter are numbered from 0.
module Trace.Occurrences {Letter : Set} {{_ : Eq Letter}} (relation : Independence Letter) where

open Traces relation

private variable
  s t : Word

count : (Letter → Bool) → Word → Nat
count p [] = 0
count p (x ∷ w) = if p x then 1 + count p w else count p w

count-kept : ∀ p → s ∼ t → count p s ≡ count p t
count-kept p (swap u a b v _) = swapped u
  where
  swapped : ∀ u → count p (u ++ a ∷ b ∷ v) ≡ count p (u ++ b ∷ a ∷ v)
  swapped (x ∷ u) rewrite swapped u = refl
  swapped [] with p a | p b
  ... | true | true = refl
  ... | true | false = refl
  ... | false | true = refl
  ... | false | false = refl
count-kept p ∼-refl = refl
count-kept p (∼-sym e) = sym (count-kept p e)
count-kept p (∼-trans e f) = trans (count-kept p e) (count-kept p f)

Commute : Context → Letter → Letter → Set
Commute c a b = I c a b ⊎ I c b a

commute-swap : ∀ u {a b} v → Commute (run start u) a b → u ++ a ∷ b ∷ v ∼ u ++ b ∷ a ∷ v
commute-swap u v (inl i) = swap u _ _ v i
commute-swap u v (inr i) = ∼-sym (swap u _ _ v i)

module _ (p : Letter → Bool) (a : Letter) where

  private
    plus : Letter → Nat → Nat
    plus x n = if p x then 1 + n else n

  -- How many letters of the sort p stand before an occurrence of a.
  before : Nat → Word → Nat
  before i [] = 0
  before i (x ∷ w) with a =? x | i
  ... | true | zero = 0
  ... | true | suc j = plus x (before j w)
  ... | false | j = plus x (before j w)

  before-at : ∀ u v → before (count (a =?_) u) (u ++ a ∷ v) ≡ count p u
  before-at [] v rewrite =?-refl a = refl
  before-at (x ∷ u) v with a =? x
  ... | true = cong (plus x) (before-at u v)
  ... | false = cong (plus x) (before-at u v)

  private
    -- Swapping x and y takes a letter of the sort p past the occurrence.
    Crossing : Nat → Word → Letter → Letter → Word → Set
    Crossing i u x y v =
      a ≡ x × So (p y) × count (a =?_) u ≡ i × before i (u ++ y ∷ x ∷ v) ≡ 1 + count p u

    Outcome : Nat → Word → Letter → Letter → Word → Set
    Outcome i u x y v =
      before i (u ++ x ∷ y ∷ v) ≡ before i (u ++ y ∷ x ∷ v) ⊎
      Crossing i u x y v ⊎ Crossing i u y x v

    plus-comm : ∀ x y n → plus x (plus y n) ≡ plus y (plus x n)
    plus-comm x y n with p x | p y
    ... | true | true = refl
    ... | true | false = refl
    ... | false | true = refl
    ... | false | false = refl

    plus-suc : ∀ x {m n} → m ≡ 1 + n → plus x m ≡ 1 + plus x n
    plus-suc x refl with p x
    ... | true = refl
    ... | false = refl

    adjacent : ∀ i x y v → Outcome i [] x y v
    adjacent i x y v with a =? x in ax | a =? y in ay | i
    ... | true | true | _ rewrite sym (=?-sound a x ax) | sym (=?-sound a y ay) = inl refl
    ... | false | false | j rewrite ax | ay = inl (plus-comm x y _)
    ... | true | false | suc j rewrite ax | ay = inl (plus-comm x y _)
    ... | false | true | suc j rewrite ax | ay = inl (plus-comm x y _)
    ... | true | false | zero rewrite ax with p y
    ...   | true = inr (inl (=?-sound a x ax , refl , refl , refl))
    ...   | false = inl refl
    adjacent i x y v | false | true | zero rewrite ay with p x
    ...   | true = inr (inr (=?-sound a y ay , refl , refl , refl))
    ...   | false = inl refl

    outcome : ∀ i u x y v → Outcome i u x y v
    outcome i [] x y v = adjacent i x y v
    outcome i (z ∷ u) x y v with a =? z | i
    ... | true | zero = inl refl
    ... | true | suc j = case outcome j u x y v of λ where
      (inl e) → inl (cong (plus z) e)
      (inr (inl (e , q , n , m))) → inr (inl (e , q , cong suc n , plus-suc z m))
      (inr (inr (e , q , n , m))) → inr (inr (e , q , cong suc n , plus-suc z m))
    ... | false | j = case outcome j u x y v of λ where
      (inl e) → inl (cong (plus z) e)
      (inr (inl (e , q , n , m))) → inr (inl (e , q , n , plus-suc z m))
      (inr (inr (e , q , n , m))) → inr (inr (e , q , n , plus-suc z m))

  -- Equivalence keeps what a view shows of that number, if it shows no crossing that can happen.
  before-kept : ∀ {B : Set} (view : Nat → B) i w →
    (∀ u y v → So (p y) → count (a =?_) u ≡ i → w ∼ u ++ a ∷ y ∷ v → Commute (run start u) a y →
      view (count p u) ≡ view (1 + count p u)) →
    w ∼ t → view (before i w) ≡ view (before i t)
  before-kept view i w unseen = kept ∼-refl
    where
    crossed : ∀ u x y v → Crossing i u x y v → w ∼ u ++ x ∷ y ∷ v → Commute (run start u) x y →
      view (before i (u ++ x ∷ y ∷ v)) ≡ view (before i (u ++ y ∷ x ∷ v))
    crossed u x y v (refl , q , refl , after) e commute rewrite after | before-at u (y ∷ v) =
      unseen u y v q refl e commute

    kept : w ∼ s → s ∼ t → view (before i s) ≡ view (before i t)
    kept e (swap u x y v xy) with outcome i u x y v
    ... | inl same = cong view same
    ... | inr (inl crossing) = crossed u x y v crossing e (inl xy)
    ... | inr (inr crossing) =
      sym (crossed u y x v crossing (∼-trans e (swap u x y v xy)) (inr xy))
    kept e ∼-refl = refl
    kept e (∼-sym f) = sym (kept (∼-trans e (∼-sym f)) f)
    kept e (∼-trans f g) = trans (kept e f) (kept (∼-trans e f) g)

-- Occurrence i of a and occurrence j of b are dependent wherever in the class they are adjacent.
Stuck : Word → Letter → Nat → Letter → Nat → Set
Stuck w a i b j = ∀ u v → count (a =?_) u ≡ i → count (b =?_) u ≡ j →
  w ∼ u ++ a ∷ b ∷ v → ¬ Commute (run start u) a b

precedes : Letter → Nat → Letter → Nat → Word → Bool
precedes a i b j w = before (b =?_) a i w ≤ᵇ j

order-kept : ∀ {a i b j} → Stuck s a i b j → s ∼ t → precedes a i b j s ≡ precedes a i b j t
order-kept {s} {_} {a} {i} {b} {j} stuck = before-kept (b =?_) a (_≤ᵇ j) i s unseen
  where
  same-side : ∀ n j → n ≢ j → (n ≤ᵇ j) ≡ (1 + n ≤ᵇ j)
  same-side zero zero differ = ⊥-elim (differ refl)
  same-side zero (suc j) _ = refl
  same-side (suc n) zero _ = refl
  same-side (suc n) (suc j) differ = same-side n j (differ ∘ cong suc)

  unseen : ∀ u y v → So (b =? y) → count (a =?_) u ≡ i → s ∼ u ++ a ∷ y ∷ v →
    Commute (run start u) a y → (count (b =?_) u ≤ᵇ j) ≡ (1 + count (b =?_) u ≤ᵇ j)
  unseen u y v isB atI e commute with =?-sound b y isB
  ... | refl = same-side _ j λ atJ → stuck u v atI atJ e commute
