{-# OPTIONS --safe #-}

-- Whether a turn is possible, and whether a run is fair and meets its objective, depends only on
-- the top frame of each stack. So finitely many worlds can speak for stacks of any depth.
module Live.Tops where

open import Prelude
open import Prelude.Eventually
open import Locks
open import Live

topOf : Process → Process
topOf p = process (kind p) (take 1 (stack p)) (held p) (state p)

worldTop : World → World
worldTop w = world (map topOf (members w)) (lockCount w)

turnTop : Turn → Turn
turnTop t = turn (worldTop (before t)) (mover t) (topOf (actor t)) (option t) (states t)

options-top : ∀ p → options (topOf p) ≡ options p
options-top (process _ [] _ _) = refl
options-top (process _ (_ ∷ _) _ _) = refl

member-top : ∀ ps i {p} → ps ! i ≡ just p → map topOf ps ! i ≡ just (topOf p)
member-top (_ ∷ _) zero refl = refl
member-top (_ ∷ ps) (suc i) found = member-top ps i found

length-top : ∀ ps → length (map topOf ps) ≡ length ps
length-top [] = refl
length-top (_ ∷ ps) = cong suc (length-top ps)

private
  Agree : (Process → Bool) → (Process → Bool) → Set
  Agree onTop onWhole = ∀ p → onTop (topOf p) ≡ onWhole p

  any-top : ∀ {f g} → Agree f g → ∀ ps → any f (map topOf ps) ≡ any g ps
  any-top same [] = refl
  any-top same (p ∷ ps) = cong₂ _∨_ (same p) (any-top same ps)

  all-top : ∀ {f g} → Agree f g → ∀ ps → all f (map topOf ps) ≡ all g ps
  all-top same [] = refl
  all-top same (p ∷ ps) = cong₂ _∧_ (same p) (all-top same ps)

  at-top : ∀ {f g} → Agree f g → ∀ ps i → maybe false f (map topOf ps ! i) ≡ maybe false g (ps ! i)
  at-top same [] _ = refl
  at-top same (p ∷ _) zero = same p
  at-top same (_ ∷ ps) (suc i) = at-top same ps i

  taken-top : ∀ w l → isTaken (worldTop w) l ≡ isTaken w l
  taken-top w l = any-top {λ p → l ∈? held p} (λ _ → refl) (members w)

  barred-top : ∀ w o → isBarred (worldTop w) o ≡ isBarred w o
  barred-top w (move (takes x) _ _ , scope) with lookup scope x
  ... | just l = taken-top w l
  ... | nothing = refl
  barred-top w (move silent _ _ , _) = refl
  barred-top w (move (frees _) _ _ , _) = refl
  barred-top w (move (calls _ _) _ _ , _) = refl
  barred-top w (move (spawns _ _) _ _ , _) = refl

  canMove-top : ∀ w → Agree (canMove (worldTop w)) (canMove w)
  canMove-top w p rewrite options-top p = each (options p)
    where
    each : ∀ os → any (not ∘ isBarred (worldTop w)) os ≡ any (not ∘ isBarred w) os
    each [] = refl
    each (o ∷ os) = cong₂ _∨_ (cong not (barred-top w o)) (each os)

  waiting-top : Agree isWaiting isWaiting
  waiting-top p = cong (not ∘ null) (options-top p)

  waitingAs-top : ∀ name →
    Agree (λ p → isOfKind name p ∧ isWaiting p) λ p → isOfKind name p ∧ isWaiting p
  waitingAs-top name p = cong (isOfKind name p ∧_) (waiting-top p)

  mayStop-top : ∀ rules → Agree (mayStop rules) (mayStop rules)
  mayStop-top _ (process _ [] _ _) = refl
  mayStop-top _ (process _ (_ ∷ _) _ _) = refl

  meets-top : ∀ objective w → meets objective (worldTop w) ≡ meets objective w
  meets-top deadlock w = any-top waiting-top (members w)
  meets-top (blocked name) w = any-top (waitingAs-top name) (members w)
  meets-top (starves name _) w = any-top {λ p → kind p =? name} (λ _ → refl) (members w)
  meets-top (automaton _ rules) w = all-top (mayStop-top rules) (members w)

module _ (code : Program) (objective : Objective) where
  open Semantics code objective

  fairEnd-top : ∀ w → isFairEnd (worldTop w) ≡ isFairEnd w
  fairEnd-top w =
    cong₂ (λ moving met → not moving ∧ met) (any-top (canMove-top w) (members w)) (meets-top objective w)

  outcome-top : ∀ t → outcome (turnTop t) ≡ outcome t
  outcome-top (turn w _ _ (move (takes x) _ _ , scope) _) with lookup scope x
  ... | just l rewrite taken-top w l = refl
  ... | nothing = refl
  outcome-top (turn _ _ _ (move silent _ _ , _) _) = refl
  outcome-top (turn _ _ _ (move (frees _) _ _ , _) _) = refl
  outcome-top (turn _ _ _ (move (calls _ _) _ _ , _) _) = refl
  outcome-top (turn _ _ _ (move (spawns _ _) _ _ , _) _) = refl

-- A question about a turn that the callers do not change.
Blind : {A : Set} → (Turn → A) → Set
Blind question = ∀ t → question (turnTop t) ≡ question t

private
  spawn-blind : Blind isSpawn
  spawn-blind (turn _ _ _ (move silent _ _ , _) _) = refl
  spawn-blind (turn _ _ _ (move (takes _) _ _ , _) _) = refl
  spawn-blind (turn _ _ _ (move (frees _) _ _ , _) _) = refl
  spawn-blind (turn _ _ _ (move (calls _ _) _ _ , _) _) = refl
  spawn-blind (turn _ _ _ (move (spawns _ _) _ _ , _) _) = refl

  suffers-blind : ∀ objective i → Blind (suffers objective i)
  suffers-blind deadlock _ _ = refl
  suffers-blind (automaton _ _) _ _ = refl
  suffers-blind (blocked name) i t =
    cong (not (moves i t) ∧_) (at-top (waitingAs-top name) (members (before t)) i)
  suffers-blind (starves name label) i t =
    cong (_∧ not (moves i t ∧ label ∈? Move.passed (fst (option t))))
      (at-top {λ p → kind p =? name} (λ _ → refl) (members (before t)) i)

-- What holds of one run holds of another that no blind question tells from it.
module Alike (one other : Nat → Turn)
  (alike : ∀ {A} (question : Turn → A) → Blind question → ∀ n → question (one n) ≡ question (other n))
  where

  private
    module One = Infinite one
    module Other = Infinite other

    finally : ∀ test → Blind test → One.Finally test → Other.Finally test
    finally test blind = eventually-map λ n → trans (sym (alike test blind n))

    -- The tests may change with time, as they do along a path.
    responds : (request response : Nat → Turn → Bool) → (∀ n → Blind (request n)) →
      (∀ n → Blind (response n)) →
      (Recurs (λ n → So (request n (one n))) → Recurs λ n → So (response n (one n))) →
      Recurs (λ n → So (request n (other n))) → Recurs λ n → So (response n (other n))
    responds request response asks answers holds =
      recurs-map (0 , λ n _ → trans (sym (alike (response n) (answers n) n))) ∘ holds ∘
      recurs-map (0 , λ n _ → trans (alike (request n) (asks n) n))

    isPath : ∀ path → Other.IsPath path → One.IsPath path
    isPath path follows n with follows n
    ... | inl stays = inl stays
    ... | inr (spawned , child) = inr
      ( trans (alike (λ t → moves (path n) t ∧ isSpawn t)
          (λ t → cong (moves (path n) t ∧_) (spawn-blind t)) n) spawned
      , trans child (sym (alike (length ∘ members ∘ before) (λ t → length-top (members (before t))) n)))

  quiet : One.Finally (not ∘ isSpawn) → Other.Finally (not ∘ isSpawn)
  quiet = finally (not ∘ isSpawn) λ t → cong not (spawn-blind t)

  fair : One.StronglyFair → Other.StronglyFair
  fair holds i = responds (λ _ → isEnabled i) (λ _ → moves i)
    (λ _ t → at-top (canMove-top (before t)) (members (before t)) i) (λ _ _ → refl) (holds i)

  met : ∀ objective → One.Meets objective → Other.Meets objective
  met o@(blocked _) (i , always) = i , finally (suffers o i) (suffers-blind o i) always
  met o@(starves _ _) (i , always) = i , finally (suffers o i) (suffers-blind o i) always
  met (automaton priorities rules) (leaves , paths) =
    (λ i → responds (λ _ → satisfies (not ∘ mayStop rules) i) (λ _ → moves i)
      (λ _ t → at-top (λ p → cong not (mayStop-top rules p)) (members (before t)) i) (λ _ _ → refl)
      (leaves i)) ,
    λ path follows k odd → responds (λ n t → moves (path n) t ∧ priority priorities t == k)
      (λ n t → moves (path n) t ∧ k <ᵇ priority priorities t) (λ _ _ → refl) (λ _ _ → refl)
      (paths path (isPath path follows) k odd)
