{-# OPTIONS --safe #-}

-- The relation tso is consistent and coherent, and its checkers.
module Equivalence.Tso where

open import Prelude
open import Trace
open import Log
open import Log.Tso
open import Equivalence.Logs
open import Equivalence.Tools tso
open import Trace.Occurrences tso
open import Trace.Replay tso
open Traces tso

private
  does : Action → Event → Bool
  does k e = k =? action e

  writeOf commitOf : Event → Action
  writeOf e = thread e , w , operand e
  commitOf e = thread e , commit , operand e

  times-note : ∀ k c e → times k (note c e) ≡ (if does k e then 1 + times k c else times k c)
  times-note k c e =
    trans (cong (fromMaybe 0) (lookup-insert k (action e) (1 + times (action e) c) c))
          (pick (does k e) (cong (λ j → 1 + times j c) ∘ sym ∘ =?-sound k (action e)))
    where
    pick : ∀ p {m n : Nat} {old} → (So p → m ≡ n) →
      fromMaybe 0 (if p then just m else old) ≡ (if p then n else fromMaybe 0 old)
    pick true same = same refl
    pick false _ = refl

  times-run : ∀ k c u → times k (run c u) ≡ count (does k) u + times k c
  times-run k c [] = refl
  times-run k c (e ∷ u) = trans (times-run k (note c e) u)
    (trans (cong (count (does k) u +_) (times-note k c e)) (shift (does k e) _ _))
    where
    shift : ∀ p m n → m + (if p then 1 + n else n) ≡ (if p then 1 + m else m) + n
    shift true = +-suc
    shift false _ _ = refl

-- The context does count the actions of the prefix.
times-counts : ∀ k u → times k (run start u) ≡ count (does k) u
times-counts k u = trans (times-run k start u) (+-zero _)

private
  buffered-counts : ∀ u e →
    buffered (run start u) e ≡ (count (does (commitOf e)) u <ᵇ count (does (writeOf e)) u)
  buffered-counts u e = cong₂ _<ᵇ_ (times-counts (commitOf e) u) (times-counts (writeOf e) u)

  consistent : Consistent
  consistent {u} {v} {a} {b} e = trans (cong₂ (λ p q →
      not ((ordered a b ∨ racing a b ∧ not p) ∨ (ordered b a ∨ racing b a ∧ not q)))
    (same b) (same a))
    where
    same : ∀ x → buffered (run start v) x ≡ buffered (run start u) x
    same x = trans (buffered-counts v x) (sym (trans (buffered-counts u x)
      (cong₂ _<ᵇ_ (count-kept (does (commitOf x)) e) (count-kept (does (writeOf x)) e))))

  symmetric : ∀ c a b → I c a b → I c b a
  symmetric c a b = neither-symmetric (conflicts c a b) (conflicts c b a)

  unordered : ∀ c a b → I c a b → ¬ So (ordered a b)
  unordered c a b i p = neither-left (conflicts c a b) i (∨-left _ p)

  ordered-self : ∀ a → So (ordered a a)
  ordered-self a = ∨-left _ (∧-intro (==-refl (thread a)) (=?-refl (a is commit)))

  racing-access : ∀ a b → So (racing a b) → (b is commit) ≡ false
  racing-access a b ok with ∧-right (operand a == operand b) (∧-right (a is commit) ok)
  ... | access with thread a == thread b
  ... | true = cong (_== 3) (==-sound (rank (plain (op b))) (rank w) access)
  ... | false = cong (_== 3) (==-sound (rank (plain (op b))) (rank r) access)

  -- Whatever changes the buffer that a racing pair looks at is ordered with one of the two.
  write-ordered : ∀ a b y → So (racing a b) → So (does (writeOf b) y) → So (ordered y b)
  write-ordered a b y@(event _ o _ _ _) race ok with plain o | =?-sound (writeOf b) (action y) ok
  ... | _ | refl =
    ∨-left _ (∧-intro (==-refl (thread b)) (cong (false =?_) (racing-access a b race)))

  commit-ordered : ∀ a b y → So (racing a b) → So (does (commitOf b) y) → So (ordered y a)
  commit-ordered a b y@(event _ o _ _ _) race ok with plain o | =?-sound (commitOf b) (action y) ok
  ... | _ | refl =
    let isCommit , rest = ∧-split (a is commit) race
    in ∨-right (thread b == thread a ∧ true =? a is commit) (∨-left _ (∧-intro isCommit
         (trans (==-sym (operand b) (operand a)) (∧-left (operand a == operand b) rest))))

  untouched : ∀ k c y → ¬ So (does k y) → times k (note c y) ≡ times k c
  untouched k c y no = trans (times-note k c y)
    (cong (if_then 1 + times k c else times k c) (not-false (does k y) (not-intro _ no)))

  conflicts-kept : ∀ c y a b → ¬ So (ordered y a) → ¬ So (ordered y b) →
    conflicts (note c y) a b ≡ conflicts c a b
  conflicts-kept c y a b ya yb = cong (ordered a b ∨_) (guarded (racing a b) λ race →
    cong₂ (λ m n → not (m <ᵇ n))
      (untouched (commitOf b) c y (ya ∘ commit-ordered a b y race))
      (untouched (writeOf b) c y (yb ∘ write-ordered a b y race)))
    where
    guarded : ∀ p {q s} → (So p → q ≡ s) → (p ∧ q) ≡ (p ∧ s)
    guarded true same = same refl
    guarded false _ = refl

  bystander : ∀ c c′ a y b → I c a y → I c′ y b → independent (note c y) a b ≡ independent c a b
  bystander c c′ a y b ay yb =
    let freeA = unordered c y a (symmetric c a y ay)
        freeB = unordered c′ y b yb
    in cong₂ (λ p q → not (p ∨ q))
         (conflicts-kept c y a b freeA freeB) (conflicts-kept c y b a freeB freeA)

  coherentAt : ∀ c → CoherentAt c
  coherentAt c = record
    { irreflexive = λ {a} i → unordered c a a i (ordered-self a)
    ; symmetric = λ {a} {b} → symmetric c a b
    ; coherence₁ = λ {a} {b} {d} ab bd → trans (sym (bystander c (note c a) a b d ab bd))
    ; coherence₂ = λ {a} {b} {d} ab bd → trans (bystander c c a b d ab bd)
    ; coherence₃ = λ {a} {b} {d} ab bd → trans (sym (bystander c c a b d ab bd))
    }

laws : Consistent × Coherent
laws = (λ {u} {v} {a} {b} → consistent {u} {v} {a} {b}) , λ u → coherentAt (run start u)

private
  orient : ∀ c a b → Commute c a b → I c a b
  orient c a b (inl i) = i
  orient c a b (inr i) = symmetric c b a i

  -- Letters that are ordered with an occurrence stand before it in the whole class, or nowhere.
  before-ordered : ∀ p a u v word → (∀ y → So (p y) → So (ordered y a)) → word ∼ u ++ a ∷ v →
    before p a (count (a =?_) u) word ≡ count p u
  before-ordered p a u v word rigid e = trans
    (before-kept p a id (count (a =?_) u) word (λ s y _ py _ _ commute →
      let c = run start s
      in ⊥-elim (unordered c y a (symmetric c a y (orient c a y commute)) (rigid y py))) e)
    (before-at p a u v)

  -- The commit a and the access b find the buffer empty wherever they meet.
  drained : Word → Event → Nat → Event → Nat → Bool
  drained word a i b j =
    racing a b ∧ not (before (does (commitOf b)) a i word <ᵇ before (does (writeOf b)) b j word)

  drained-sound : ∀ word a i b j → So (drained word a i b j) → Stuck word a i b j
  drained-sound word a _ b _ ok u v refl refl e commute =
    neither-left (conflicts c a b) (orient c a b commute)
      (∨-right (ordered a b) (∧-intro race (trans (cong not unbuffered) (∧-right (racing a b) ok))))
    where
    c = run start u
    race = ∧-left (racing a b) ok
    unbuffered = trans (buffered-counts u b) (sym (cong₂ _<ᵇ_
      (before-ordered _ a u (b ∷ v) word (λ y → commit-ordered a b y race) e)
      (before-ordered _ b u (a ∷ v) word (λ y → write-ordered a b y race)
        (∼-trans e (commute-swap u v commute)))))

  oneWay : Word → Event → Nat → Event → Nat → Bool
  oneWay word a i b j = ordered a b ∨ drained word a i b j

  oneWay-sound : ∀ word a i b j → So (oneWay word a i b j) → Stuck word a i b j
  oneWay-sound word a i b j ok u v atI atJ e commute = case ∨-split (ordered a b) ok of λ where
    (inl p) → unordered (run start u) a b (orient (run start u) a b commute) p
    (inr p) → drained-sound word a i b j p u v atI atJ e commute

  bothWays-sound : ∀ word a i b j → So (oneWay word a i b j ∨ oneWay word b j a i) →
    Stuck word a i b j
  bothWays-sound word a i b j ok u v atI atJ e commute =
    case ∨-split (oneWay word a i b j) ok of λ where
      (inl p) → oneWay-sound word a i b j p u v atI atJ e commute
      (inr p) → oneWay-sound word b j a i p u v atJ atI
        (∼-trans e (commute-swap u v commute)) (inr (orient (run start u) a b commute))

  tools : Tools
  tools = record
    { wellFormed = true
    ; rewrites = replay
    ; rewrites-sound = replay-sound
    ; stuck = λ word a i b j → oneWay word a i b j ∨ oneWay word b j a i
    ; stuck-sound = bothWays-sound
    ; coherent = noClasses
    ; coherent-sound = λ _ _ → laws
    ; dependentIn = λ _ _ _ → false
    }

open import Equivalence.Check tso _≺_ (λ {a} {b} → ≺-asymmetric {a} {b}) tools public
open import Equivalence.Renamed tso moved checkEquivalent equivalent-sound public
open ByTheorem {Consistent × Coherent} laws public
