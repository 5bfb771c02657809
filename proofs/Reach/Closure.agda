{-# OPTIONS --safe #-}

open import Prelude
open import Locks
open import Locks.Rows
open import Reach.Tables
import Reach.Contextual

-- Checks that the outermost set and the summaries obey the rules of closed sets.
module Reach.Closure
  (procs : List Definition) (lockSets : Rows (List Name)) (nodes : Rows Row)
  (open Reach.Contextual procs lockSets nodes) (each : ∀ n → Disciplined n (row n))
  where

open import Prelude.Evidence
open import Locks.Sets
open import Reach.Graph
open Checked each
open Runs graph
open import Reach.Bracketing graph
open import Reach.Summaries graph
open Row

private
  hash : Node × Node → Nat
  hash (a , q) = (a * 40503 + q * 9973) % 65521

open import Prelude.Map hash

-- A set of unordered pairs.
record PairSet : Set where
  constructor pairSet
  field
    pairs : List (Node × Node)
    index : Map ⊤
    faithful : ∀ p → lookup p index ≡ just tt → p ∈ pairs
open PairSet

toPairSet : List (Node × Node) → PairSet
toPairSet ps = pairSet ps (fromList (map (_, tt) ps)) λ p found →
  let _ , i , e = ∈-map-split (_, tt) ps (fromList-sound p _ found)
  in subst (_∈ ps) (sym (cong fst e)) i

Has : PairSet → Node → Node → Set
Has X a q = (a , q) ∈ pairs X ⊎ (q , a) ∈ pairs X

-- The witness lists the smaller node first.
has? : ∀ X a q → Maybe (Has X a q)
has? X a q = if a <ᵇ q then (member (a , q) >>= just ∘ inl) else (member (q , a) >>= just ∘ inr)
  where
  member : ∀ p → Maybe (p ∈ pairs X)
  member p = present (lookup p (index X)) >>= λ (_ , found) → just (faithful X p found)

forEachHeld : ∀ {P : Node → Node → Set} X → (∀ a q → Maybe (P a q)) →
  Maybe (∀ a q → Has X a q → P a q)
forEachHeld X test =
  forAll (pairs X) (λ (a , q) → test a q >>= λ one → test q a >>= λ two → just (one , two)) >>= λ both →
  just λ { a q (inl i) → fst (both _ i) ; a q (inr i) → snd (both _ i) }

private
  notSubset : ∀ xs ys → Maybe (¬ xs ⊆ ys)
  notSubset xs ys = case xs ⊆? ys of λ { (inl _) → nothing ; (inr no) → just no }

  takesNothing? : ∀ q → Maybe (¬ Takes q)
  takesNothing? q = forAll (targets (row q)) (λ next → subset (held next) (held q)) >>= λ none →
    just λ (next , edge , grows) → grows (none next edge)

  keeps? : ∀ within L → Maybe (¬ Releases within L)
  keeps? within L =
    forEachRow {P = λ _ → Keeps} unlisted nodes (λ _ _ _ ()) (λ _ z → whenever (place z =? within)
      (forAll (targets z) λ next → implied (subset L (held next)) (notAbove (holds z)))) >>= λ none →
    just λ (z , next , edge , inside , more , lost) → lost (none z (=?-complete inside) next edge more)
    where
    Keeps : Row → Set
    Keeps z = So (place z =? within) → ∀ next → next ∈ targets z → L ⊂ holds z → L ⊆ held next

    notAbove : ∀ H → Maybe (¬ L ⊂ H)
    notAbove H = (notSubset L H >>= λ no → just (no ∘ fst)) orElse
      (subset H L >>= λ back → just λ (_ , strict) → strict back)

  -- The call cannot return against the lock set with this number.
  stopped? : ∀ k e x → Maybe (¬ Solo (locks k) e x)
  stopped? k e x = among k (passes (row e)) >>= λ entered → absent? k (passes (row x)) >>= λ no →
    just λ solo → no (passes-closed solo entered)

module _ (sets : List PairSet) where

  private
    Summarised : PairSet → (e r x q : Node) → Set
    Summarised X e r x q = Any (λ Y → Has Y e q × (∀ q′ → Has Y x q′ → Has X r q′)) sets

    summarised? : ∀ X e r x q → Maybe (Summarised X e r x q)
    summarised? X e r x q = search sets λ Y → do
      _ ← require (any (_=? (min e q , max e q)) (take 1 (pairs Y)))
      entered ← has? Y e q
      left ← forEachHeld Y λ b q′ → whenever (b == x) (has? X r q′)
      just (entered , λ q′ pair → left x q′ pair (==-refl x))

    Returning : PairSet → (e r x q : Node) → Set
    Returning X e r x q = Has X r q ⊎
      ¬ Solo (held q) e x × (Solo (floor q) e x → HandsOver q → Summarised X e r x q)

    returning? : ∀ X e r x q → Maybe (Returning X e r x q)
    returning? X e r x q = (has? X r q >>= just ∘ inl) orElse do
      stopped ← stopped? (lockSet (row q)) e x
      handedOver ←
        (takesNothing? q >>= λ no → just λ _ (taken , _) → ⊥-elim (no taken)) orElse
        (stopped? (baseOf (context q)) e x >>= λ no → just (⊥-elim ∘ no)) orElse
        (summarised? X e r x q >>= λ summary → just λ _ _ → summary) orElse
        (keeps? (context q) (held q) >>= λ no → just λ _ (_ , released) → ⊥-elim (no released))
      just (inr (stopped , handedOver))

    Obeys : PairSet → Row → Node → Set
    Obeys X a q =
      (∀ b → b ∈ targets a → (∀ l → l ∈ held b → l ∈ held q → l ∈ holds a) → Has X b q) ×
      (∀ c → c ∈ callees a → ∀ x → Exit (fst c) x → Returning X (fst c) (snd c) x q)

    obeys? : ∀ X a q → Maybe (Obeys X a q)
    obeys? X a q = do
      moved ← forAll (targets a) λ b → implied (has? X b q) (barred? (held q) a (row b))
      called ← forAll (callees a) λ (e , r) →
        wheneverJust (exitOf (context e)) λ x → returning? X e r x q
      just (moved , called)

    family : (∀ X → X ∈ sets → ∀ a q → Has X a q → Obeys X (row a) q) → ClosedSets
    family obeyed = record
      { Index = ∃ (_∈ sets)
      ; Pairs = λ (X , _) → Has X
      ; symmetric = λ { (inl i) → inr i ; (inr i) → inl i }
      ; move-closed = λ {(X , i)} pair → fst (obeyed X i _ _ pair) _
      ; call-closed = λ {(X , i)} pair made exit solo →
          case snd (obeyed X i _ _ pair) _ made _ exit of λ where
            (inl returned) → returned
            (inr (stopped , _)) → ⊥-elim (stopped solo)
      ; summarised = λ {(X , i)} pair made exit solo handsOver →
          case snd (obeyed X i _ _ pair) _ made _ exit of λ where
            (inl returned) → inl returned
            (inr (_ , summary)) → let Y , j , rule = summary solo handsOver in inr ((Y , j) , rule)
      }

  jointClosed? : Maybe (∀ X → X ∈ sets → ∀ a q b q′ → Joint a q b q′ → Has X a q → Has X b q′)
  jointClosed? = forAll sets (λ X → forEachHeld X λ a → obeys? X (row a)) >>= λ obeyed →
    just λ X i _ _ _ _ → joint-closed (family obeyed) (X , i)

-- The outermost set is also closed under calls that never return.
closed? : ∀ X (summaries : List PairSet) a₀ q₀ →
  Maybe (∀ a s q t → Bracketed a₀ q₀ a s q t → Has X a q)
closed? X summaries a₀ q₀ = do
  start ← has? X a₀ q₀
  entered ← forEachHeld X λ a q → forAll (callees (row a)) λ (e , _) → has? X e q
  joint ← jointClosed? (X ∷ summaries)
  just λ _ _ _ _ → holdsAll start entered (joint X here _ _ _ _)
  where
  turn : ∀ {a q} → Has X a q → Has X q a
  turn (inl i) = inr i
  turn (inr i) = inl i

  holdsAll : Has X a₀ q₀ → (∀ a q → Has X a q → ∀ c → c ∈ callees (row a) → Has X (fst c) q) →
    (∀ {a q b q′} → Joint a q b q′ → Has X a q → Has X b q′) →
    ∀ {a s q t} → Bracketed a₀ q₀ a s q t → Has X a q
  holdsAll start entered joint (begins run) = joint run start
  holdsAll start entered joint (firstCalls before made run) =
    joint run (entered _ _ (holdsAll start entered joint before) _ made)
  holdsAll start entered joint (secondCalls before made run) =
    joint run (turn (entered _ _ (turn (holdsAll start entered joint before)) _ made))
