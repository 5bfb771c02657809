{-# OPTIONS --safe #-}

-- A lower and an upper bound on a relation, and the operators of cat on such bounds.
module Relational.Bounds where

open import Prelude
open import Relational.Matrix
open import Relational.Model

private variable R S : Relation

record Bounds : Set where
  constructor bounds
  field
    lower upper : Matrix

open Bounds public

record Encloses (p : Bounds) (R : Relation) : Set where
  constructor encloses
  field
    below : Has (lower p) ⊆ R
    above : R ⊆ Has (upper p)

open Encloses public

private variable p q : Bounds

exact : Matrix → Bounds
exact m = bounds m m

exact-sound : ∀ m → Encloses (exact m) (Has m)
exact-sound m = encloses (λ _ _ → id) λ _ _ → id

none-sound : Encloses (exact []) λ _ _ → ⊥
none-sound = encloses (λ _ _ ()) λ _ _ ()

either both without sequence : Bounds → Bounds → Bounds
either p q = bounds (union (lower p) (lower q)) (union (upper p) (upper q))
both p q = bounds (intersection (lower p) (lower q)) (intersection (upper p) (upper q))
without p q = bounds (difference (lower p) (upper q)) (difference (upper p) (lower q))
sequence p q = bounds (compose (lower p) (lower q)) (compose (upper p) (upper q))

inverse closed sources : Bounds → Bounds
inverse p = bounds (transpose (lower p)) (transpose (upper p))
closed p = bounds (closure (lower p)) (closure (upper p))
sources p = bounds (origins (lower p)) (origins (upper p))

either-sound : Encloses p R → Encloses q S → Encloses (either p q) λ a b → R a b ⊎ S a b
either-sound {p} {_} {q} e f = encloses
  (λ a b ok → case ∨-split (has (lower p) a b) (trans (sym (union-has (lower p) (lower q) a b)) ok) of
    λ { (inl x) → inl (below e a b x) ; (inr y) → inr (below f a b y) })
  λ { a b (inl x) → trans (union-has (upper p) (upper q) a b) (∨-left _ (above e a b x))
    ; a b (inr y) → trans (union-has (upper p) (upper q) a b) (∨-right _ (above f a b y)) }

both-sound : Encloses p R → Encloses q S → Encloses (both p q) λ a b → R a b × S a b
both-sound {p} {_} {q} e f = encloses
  (λ a b ok →
    let x , y = ∧-split (has (lower p) a b) (trans (sym (intersection-has (lower p) (lower q) a b)) ok)
    in below e a b x , below f a b y)
  λ a b (x , y) →
    trans (intersection-has (upper p) (upper q) a b) (∧-intro (above e a b x) (above f a b y))

without-sound : Encloses p R → Encloses q S → Encloses (without p q) λ a b → R a b × ¬ S a b
without-sound {p} {_} {q} e f = encloses
  (λ a b ok →
    let x , y = ∧-split (has (lower p) a b) (trans (sym (difference-has (lower p) (upper q) a b)) ok)
    in below e a b x , not-elim y ∘ above f a b)
  λ a b (x , y) → trans (difference-has (upper p) (lower q) a b)
    (∧-intro (above e a b x) (not-intro _ (y ∘ below f a b)))

sequence-sound : Encloses p R → Encloses q S →
  Encloses (sequence p q) λ a b → ∃ λ c → R a c × S c b
sequence-sound {p} {_} {q} e f = encloses
  (λ a b ok → let c , x , y = fst (compose-has (lower p) (lower q) a b) ok
              in c , below e a c x , below f c b y)
  λ a b (c , x , y) → snd (compose-has (upper p) (upper q) a b) (c , above e a c x , above f c b y)

inverse-sound : Encloses p R → Encloses (inverse p) λ a b → R b a
inverse-sound {p} e = encloses
  (λ a b ok → below e b a (trans (sym (transpose-has (lower p) a b)) ok))
  λ a b x → trans (transpose-has (upper p) a b) (above e b a x)

along : R ⊆ S → Path R ⊆ Path S
along f a b (edge x) = edge (f a b x)
along f a b (x then y) = along f _ _ x then along f _ _ y

closed-sound : Encloses p R → Encloses (closed p) (Path R)
closed-sound {p} e = encloses
  (λ a b → along (below e) a b ∘ closure-sound (lower p) a b)
  λ a b → closure-complete (upper p) ∘ along (above e) a b

sources-sound : Encloses p R → Encloses (sources p) λ a b → a ≡ b × ∃ (R a)
sources-sound {p} e = encloses
  (λ a b ok → let equal , c , x = fst (origins-has (lower p) a b) ok in equal , c , below e a c x)
  λ a b (equal , c , x) → snd (origins-has (upper p) a b) (equal , c , above e a c x)

-- Each bound may come from another argument.
between : ∀ {T} → Encloses p S → S ⊆ R → R ⊆ T → Encloses q T → Encloses (bounds (lower p) (upper q)) R
between e small large f = encloses (λ a b → small a b ∘ below e a b) λ a b → above f a b ∘ large a b

inside : Bounds → Bounds → Bool
inside p q = within (upper p) (lower q)

inside-sound : Encloses p R → Encloses q S → So (inside p q) → R ⊆ S
inside-sound {p} {_} {q} e f ok a b =
  below f a b ∘ within-sound (upper p) (lower q) ok a b ∘ above e a b

tighter : Bounds → Bounds → Bool
tighter p q = within (lower q) (lower p) ∧ within (upper p) (upper q)

tighter-sound : ∀ q → So (tighter p q) → Encloses p R → Encloses q R
tighter-sound {p} q ok e =
  let low , high = ∧-split (within (lower q) (lower p)) ok
  in encloses (λ a b → below e a b ∘ within-sound (lower q) (lower p) low a b)
              λ a b → within-sound (upper p) (upper q) high a b ∘ above e a b

-- Bounds that have met need not be computed again in a smaller case.
settled : Bounds → Maybe Bounds
settled p = if inside p p then just (exact (lower p)) else nothing

settled-sound : Encloses p R → Encloses q R → Encloses (fromMaybe q (settled p)) R
settled-sound {p} e f with inside p p in met
... | true = encloses (below e) λ a b → within-sound (upper p) (lower p) met a b ∘ above e a b
... | false = f

private
  loops : Bounds → Bounds
  loops p = both p (sources p)

  -- The pairs that stand against a demand.
  offenders : Demand → Bounds → Bounds
  offenders acyclic p = loops (closed p)
  offenders irreflexive p = loops p
  offenders empty p = p

  some : ∀ m → Has m ⊆ R → So (inhabited m) → ∃ λ a → ∃ (R a)
  some m f ok = let a , b , x = inhabited-sound m ok in a , b , f a b x

  has-loop : Encloses p R → So (inhabited (lower (loops p))) → ∃ λ a → R a a
  has-loop {p} e ok with some (lower (loops p)) (below (both-sound e (sources-sound e))) ok
  ... | a , _ , x , refl , _ = a , x

  may-loop : Encloses p R → ∀ a → R a a → So (inhabited (upper (loops p)))
  may-loop {p} e a x = inhabited-complete (upper (loops p)) a a
    (above (both-sound e (sources-sound e)) a a (x , refl , a , x))

satisfied violated : Demand → Bounds → Bool
satisfied d p = not (inhabited (upper (offenders d p)))
violated d p = inhabited (lower (offenders d p))

satisfied-sound : ∀ d → Encloses p R → So (satisfied d p) → Satisfies R d
satisfied-sound acyclic e ok a = not-elim ok ∘ may-loop (closed-sound e) a
satisfied-sound irreflexive e ok a = not-elim ok ∘ may-loop e a
satisfied-sound {p} empty e ok a b = not-elim ok ∘ inhabited-complete (upper p) a b ∘ above e a b

violated-sound : ∀ d → Encloses p R → So (violated d p) → ¬ Satisfies R d
violated-sound acyclic e ok holds = let a , x = has-loop (closed-sound e) ok in holds a x
violated-sound irreflexive e ok holds = let a , x = has-loop e ok in holds a x
violated-sound {p} empty e ok holds = let a , b , x = some (lower p) (below e) ok in holds a b x
